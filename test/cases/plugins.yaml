- name: admonition-is-a-callout
  why: Its comments are cut, its links are converted, and a problem in it has the line that the author sees.
  site: { select: { folders: [Blog] } }
  vault:
    .obsidian/community-plugins.json: '["obsidian-admonition"]'
    Blog/Firing.md: |
      Load it. %%first
      comment%%
      ````ad-warning
      title: Hot *shelves* %%Ombrelune%%
      icon: flame
      <!-- Tarnquill
      has the key -->
      Read [[Glazes]], and ask [[Wrenfallow/Order|the buyer]].

      ```ad-tip
      [[Nowhere]] %%Ombrelune%%
      ```
      ```js
      a %% b
      ```
      ````
      Unload it. [[Never]]
    Blog/Glazes.md: Ash.
    Wrenfallow/Order.md: Forty cups.
  expect:
    - { secret: Wrenfallow }
    - { secret: Ombrelune }
    - { secret: Tarnquill }
    - { note: Blog/Firing.md, hides: flame }
    - { note: Blog/Firing.md, css: blockquote em, text: shelves }
    - { note: Blog/Firing.md, css: blockquote blockquote, count: 1 }
    - { note: Blog/Firing.md, css: blockquote pre, text: "a %% b" }
    - { note: Blog/Firing.md, link: Glazes, to: Blog/Glazes.md }
    - { problem: broken-link, line: 11, mentions: Nowhere }
    - { problem: broken-link, line: 17, mentions: Never }
  then:
    - vault: { Wrenfallow/Order.md: Fifty cups. }
      expect: [{ unchanged: true }]

- name: plugin-syntax-is-code-while-its-plugin-is-off
  why: Obsidian then shows it as code too.
  site: { select: { folders: ["/"] } }
  vault:
    .obsidian/community-plugins.json: "[]"
    Manual.md: "```ad-note\nHello\n```\n\n```leaflet\nid: a\n```\n\n`VIEW[{a}]` `= this.a`\n"
  expect:
    - { note: Manual.md, body: "```ad-note\nHello\n```\n\n```leaflet\nid: a\n```\n\n`VIEW[{a}]` `= this.a`\n" }
    - { problems: none }

- name: admonition-in-a-list-and-a-quote
  why: It stays in the item or the quote that holds it.
  site: { select: { folders: ["/"] } }
  vault:
    .obsidian/community-plugins.json: '["obsidian-admonition"]'
    A.md: "1. ```ad-note\n   First\n   ```\n2. Step\n   ```ad-note\n   Second\n   ```\n   After\n\n> ```ad-note\n> Third\n> ```\n"
  expect:
    - { note: A.md, css: ol > li > blockquote, count: 2 }
    - { note: A.md, css: ol > li > p, text: After }
    - { note: A.md, css: blockquote > blockquote, count: 1 }
    - { note: A.md, css: pre, count: 0 }

- name: what-opens-in-a-fence-ends-there
  why: A stray comment mark must not pair with a later comment's, and an unclosed fence must not make code of the rest.
  site: { select: { folders: [Blog] } }
  vault:
    .obsidian/community-plugins.json: '["obsidian-admonition", "obsidian-columns"]'
    Blog/A.md: |
      ```ad-note
      Shown %% Tarnquill
      ```
      ````col-md
      ```
      code
      ````
      Between [[Wrenfallow/Order|an order]].

      %%
      Ombrelune
      %%
    Wrenfallow/Order.md: Forty cups.
  expect:
    - { secret: Ombrelune }
    - { secret: Tarnquill }
    - { secret: Wrenfallow }
    - { note: Blog/A.md, shows: Between an order. }
    - { problem: unclosed-comment, line: 2 }

- name: fences-hold-markdown-for-tags-embeds-secrets-and-excerpts
  why: Every reading of a note's text sees the same Markdown.
  site: { select: { tags: [blog] }, embedUnpublished: true, defaults: { description: "{excerpt}" } }
  vault:
    .obsidian/community-plugins.json: '["obsidian-columns", "obsidian-meta-bind-plugin", "templater-obsidian"]'
    Post.md: |
      ```col-md
      Clay`VIEW[{Wrenfallow}]` is<%+ tp.file.include("Wrenfallow") %> soft. %%Ombrelune%%
      ```

      ```col-md
      #blog ![[Part#^one]]
      ```
    Part.md: |
      ```col-md
      Shared. %%ghp_aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa%% ^one
      ```
    Hidden.md: "```col-md\n%% #blog %%\n```"
  expect:
    - { published: [Post.md] }
    - { note: Post.md, shows: Shared. }
    - { note: Post.md, property: description, is: Clay is soft. }
    - { secret: ghp_ }
    - { secret: Ombrelune }
    - { secret: Wrenfallow }

- name: columns-and-tabs-stand-one-after-another
  why: Their settings and markers are layout.
  site: { select: { folders: ["/"] } }
  vault:
    .obsidian/community-plugins.json: '["obsidian-columns", "tabs", "multi-column-markdown"]'
    Columns.md: "````col\nheight=shortest\n===\n```col-md\nflexGrow=2\n===\nLeft\n```\n```col-md\nRight\n```\n````\n"
    Tabs.md: "````tabs\ntop, multi\ntab: One\nFirst\n```yaml\ntab: code\n```\ntab: Two\nSecond\n````\n"
    Multi.md: |
      --- start-multi-column: a
      ```column-settings
      Number of Columns: 2
      ```
      Left
      --- column-break ---
      - Right
      === end-multi-column
      ```
      --- column-break ---
      ```
  expect:
    - { note: Columns.md, body: "Left\n\nRight\n" }
    - { note: Tabs.md, body: "**One**\n\nFirst\n```yaml\ntab: code\n```\n\n**Two**\n\nSecond\n" }
    - { note: Multi.md, shows: "Left Right --- column-break ---" }
    - { note: Multi.md, css: pre, count: 1 }
    - { note: Multi.md, hides: multi-column }

- name: fences-nested-past-the-limit
  why: Each level has the note parsed again, so depth is bounded.
  site: { select: { folders: ["/"] } }
  vault:
    .obsidian/community-plugins.json: '["obsidian-columns"]'
    A.md: "```col\n```col\n```col\n```col\n```col\n```col\n```col\n```col\n```col\n```col\n```col\n```col\nDeep"
  expect:
    - { exit: 1 }
    - { problem: limit-exceeded, note: A.md, mentions: 10 deep }

- name: instructions-are-left-out-with-a-warning
  why: They mean nothing to a reader, and can name private folders.
  site: { select: { folders: ["/"] } }
  vault:
    .obsidian/community-plugins.json: '["obsidian-leaflet-plugin", "obsidian-meta-bind-plugin", "templater-obsidian"]'
    A.md: |
      ```leaflet
      markerFolder: Wrenfallow
      ```
      Depth `INPUT[number:Wrenfallow]`, seen
      <%+ tp.file.include(`Wrenfallow`) %><%*+ Wrenfallow %>, as `<%` starts one.

      <div>On <%+ Wrenfallow %></div>

      %% `VIEW[{a}]` %%
  expect:
    - { secret: Wrenfallow }
    - { note: A.md, shows: "as <% starts one." }
    - { problem: unrenderable, line: 1, mentions: Leaflet }
    - { problem: unrenderable, line: 4, mentions: Meta Bind }
    - { problem: unrenderable, line: 5, mentions: Templater }

- name: table-of-contents
  why: It links to the headings that are published, and tells repeated ones apart.
  site: { select: { folders: [Blog] } }
  vault:
    .obsidian/community-plugins.json: '["automatic-table-of-contents"]'
    Blog/A.md: |
      # Top
      ```table-of-contents
      minLevel: 2 # Include headings from the specified level
      ```
      ## Clay and `%%`
      ### Notes
      ## With [[Wrenfallow/Order|a buyer]]
      ### Notes
      %%
      ## Ombrelune
      %%
      End.
    Wrenfallow/Order.md: Forty cups.
  expect:
    - { note: Blog/A.md, css: li > a, count: 4 }
    - { note: Blog/A.md, css: li li, count: 2 }
    - { note: Blog/A.md, link: With a buyer, to: Blog/A.md, heading: With a buyer }
    - { note: Blog/A.md, source: "(#notes-1)" }
    - { note: Blog/A.md, shows: End. }
    - { secret: Ombrelune }
    - { secret: Wrenfallow }
    - { problems: none }

- name: own-properties-in-the-text
  why: A published value is shown as text, in an embed too, and a link in it is converted. Nothing else is shown.
  site: { select: { folders: [Blog] }, dropProperties: [client] }
  vault:
    Blog/Kiln.md: |
      ---
      cone: 06
      Fired On: 2024-03-01
      note: "- *a* | %b% #c"
      with: ["[[Glazes]]", "[[Wrenfallow/Order#Ombrelune]]"]
      client: Tarnquill
      ---
      `= this.file.name`: cone `=this.cone`, `= this.fired-on`, `= this["Fired On"]`, with `= this.with`.

      `= this.note`

      | a |
      | - |
      | `= this.note` |

      For `= this.client`.
    Blog/Glazes.md: "---\ncone: 9\n---\n![[Kiln]]"
    Wrenfallow/Order.md: Forty cups.
  expect:
    - { note: Blog/Kiln.md, shows: "Kiln: cone 06, 2024-03-01, 2024-03-01, with Glazes, Order." }
    - { note: Blog/Kiln.md, css: p, text: "- *a* | %b% #c" }
    - { note: Blog/Kiln.md, css: td, text: "- *a* | %b% #c" }
    - { note: Blog/Kiln.md, link: Glazes, to: Blog/Glazes.md }
    - { note: Blog/Glazes.md, shows: cone 06 }
    - { problem: unrenderable, note: Blog/Kiln.md, line: 16 }
    - { secret: Tarnquill }
    - { secret: Wrenfallow }
    - { secret: Ombrelune }

- name: kanban-board
  why: The board shows neither its archive nor the marks that the plugin keeps in the file.
  site: { select: { folders: ["/"] } }
  vault:
    .obsidian/community-plugins.json: '["obsidian-kanban"]'
    Board.md: |
      ---
      kanban-plugin: board
      ---

      ## Doing

      - [ ] Glaze @{2024-03-01} @@{10:00}

      ## Done

      **Complete**
      - [x] Throw

      ***

      ## Archiv

      - [x] Ombrelune

      %% kanban:settings
      ```
      {"kanban-plugin":"board"}
      ```
      %%
    Plain.md: "## A\n\n**Complete**\n\n***\n\n## Archive\n"
  expect:
    - { note: Board.md, shows: "Glaze 2024-03-01 10:00" }
    - { note: Board.md, shows: Throw }
    - { note: Board.md, hides: Complete }
    - { secret: Ombrelune }
    - { note: Plain.md, shows: Complete Archive }

- name: a-tag-in-an-unused-footnote-is-not-published
  why: The footnote is not sent, so a base must not find the note by it.
  site: { select: { folders: ["/"] } }
  vault:
    List.md: "```base\nfilters: file.hasTag(\"trip\")\nviews: [{ type: list }]\n```"
    Used.md: "Text[^1]\n\n[^1]: #trip"
    Unused.md: "Text\n\n[^1]: #trip"
  expect:
    - { note: List.md, link: Used, to: Used.md }
    - { note: List.md, hides: Unused }
