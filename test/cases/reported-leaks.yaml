- name: inline-query-that-starts-with-a-function
  why: Dataview runs a code span that starts with its prefix, whatever follows. Obsidian shows the result, never the source, which can name private notes.
  site: { select: { folders: [Wiki] } }
  vault:
    .obsidian/community-plugins.json: '["dataview"]'
    Quillmarsh/Debts.md: "- [ ] Pay the ferryman\n"
    Wiki/Ranger.md: |
      ---
      agility: 14
      ---
      Her bonus is `=round((this.agility - 10) / 2)` on every roll.

      She has `=length([[Quillmarsh/Debts]].file.tasks)` debts to settle.

      Type `x = 3` to set it by hand.
  expect:
    - { secret: Quillmarsh }
    - { note: Wiki/Ranger.md, hides: this.agility }
    - { note: Wiki/Ranger.md, shows: on every roll. }
    - { note: Wiki/Ranger.md, css: code, text: x = 3 }

- name: math-in-a-list-closed-further-left
  why: Display math in a list item ends at its closing dollars, even if they are indented less than the item's text. What follows is not math, so its comments stay private.
  site: { select: { folders: ["/"] } }
  vault:
    Tides.md: High water twice a day.
    Mooring.md: |
      1. Measure the depth.
      2. Work out the scope:
          $$
          s = 5 d
        $$

      %%Ask Thessaly about the unpaid berth%%
      Then check [[Tides]].

      ## Swing

      $$
      r = s + l
      $$
  expect:
    - { secret: Thessaly }
    - { note: Mooring.md, link: Tides, to: Tides.md }
    - { note: Mooring.md, css: h2, text: Swing }
    - { note: Mooring.md, source: s = 5 d }

- name: dataview-prefix-from-its-settings
  why: People change Dataview's inline prefix so that code can start with an equals sign. That code is then ordinary code, and the query is what starts with the new prefix.
  site: { select: { folders: [Blog] } }
  vault:
    .obsidian/community-plugins.json: '["dataview"]'
    .obsidian/plugins/dataview/data.json: '{ "inlineQueryPrefix": "dv=" }'
    Harrowgate/Budget.md: "---\ntotal: 90\n---\n"
    Blog/Sheets.md: |
      Put `= B2 * 12` in the last cell.

      Mine came to `dv= [[Harrowgate/Budget]].total` this year.
  expect:
    - { note: Blog/Sheets.md, css: code, text: "= B2 * 12" }
    - { secret: Harrowgate }

- name: hidden-html-as-a-browser-reads-it
  why: What a browser hides, Obsidian hides. A browser ignores the slash in a div, comments in a style, and what other attributes say.
  site: { select: { folders: ["/"] } }
  vault:
    Orders.md: |
      Before.

      <div hidden title="the v-neck order">Quillaby</div>

      <div style="display:none"/>Marrowby</div>

      <div style="display:none /* for now */">Thornleigh</div>

      After.
  expect:
    - { secret: Quillaby }
    - { secret: Marrowby }
    - { secret: Thornleigh }
    - { note: Orders.md, shows: Before. }

- name: unknown-fence-that-names-the-vault
  why: A fence in no programming language belongs to a plugin, and Obsidian shows its result, not its comments and paths. Real code stays as typed.
  site: { select: { folders: [Blog] } }
  vault:
    .obsidian/community-plugins.json: '["some-timeline", "some-cards"]'
    Quillmarsh/Scan.png: { image: 1 }
    Blog/History.md: |
      ```timeline
      + 1820
      + The mill opens %%ask Thessaly for the deed%%
      ```

      ```cardlink
      url: https://example.org/mill
      image: "[[Quillmarsh/Scan.png]]"
      ```

      ```bash
      [[ -f mill.txt ]] && printf '%%d%%\n'
      ```

      ```md
      Write [[a link]] and %%a comment%% like this.
      ```
  expect:
    - { secret: Thessaly }
    - { secret: Quillmarsh }
    - { problem: warning, note: Blog/History.md }
    - { note: Blog/History.md, source: "[[ -f mill.txt ]] && printf '%%d%%\\n'" }
    - { note: Blog/History.md, source: "Write [[a link]] and %%a comment%% like this." }

- name: private-callout
  why: A callout of a private type is for the author, who still sees it in Obsidian. It goes like a comment, with all that it holds.
  site: { select: { folders: [Wiki] }, privateCallouts: [secret] }
  vault:
    Wiki/Map.png: { image: 2 }
    Wiki/Inn.md: |
      The inn has six rooms.

      > [!secret]- For the referee
      > The landlord is Osric. ![[Map.png]] ^truth

      > [!tip] Rumour
      > The cellar floods.
    Wiki/Town.md: |
      ![[Inn]]

      ![[Inn#^truth]]
  expect:
    - { secret: Osric }
    - { secret: referee }
    - { attachment: Wiki/Map.png, sent: false }
    - { note: Wiki/Town.md, shows: The cellar floods. }

- name: cut-out-of-a-pdf
  why: A cut-out shows one rectangle of one page. The rest of the file was never on the author's screen.
  site: { select: { folders: ["/"] } }
  vault:
    Statement.pdf: { bytes: 900 }
    Rates.md: |
      ![[Statement.pdf#page=2&rect=40,500,300,620]]

      Rates went up.
  expect:
    - { attachment: Statement.pdf, sent: false }
    - { problem: warning, note: Rates.md }

- name: private-callout-at-any-depth
  why: A private callout goes wherever it stands, with the lines that Obsidian takes as part of it, and with its tags.
  site: { select: { folders: ["/"] }, privateCallouts: [Secret], index: { search: search.json }, tagsFromText: true }
  vault:
    .obsidian/community-plugins.json: '["obsidian-admonition"]'
    Inn.md: |
      - Rooms
        > [!SECRET|wide]+ Wrenfallow
        > #quillaby
      - Stables

      > [!note] Rumours
      > The cellar floods.
      > > [!secret]
      > > Marrowby
      >
      > So does the yard.

      > [!secret] Debts
      > ```
      > Thornleigh
      > ```
      Osric
      | Who | Sum |
      | --- | --- |
      | Thessaly | 4 |

      ^debts

      > [!tip] Ask for soup
      > [!secret] Harrowgate

      ```ad-secret
      Vexholm
      ```
    Town.md: "![[Inn#^debts]] Nothing more."
  expect:
    - { secret: Wrenfallow }
    - { secret: quillaby }
    - { secret: Marrowby }
    - { secret: Thornleigh }
    - { secret: Osric }
    - { secret: Thessaly }
    - { secret: Harrowgate }
    - { secret: Vexholm }
    - { note: Inn.md, css: li, count: 2 }
    - { note: Inn.md, shows: The cellar floods. So does the yard. }
    - { note: Town.md, hides: cellar }

- name: inline-query-stays-out-of-the-index
  why: An excerpt and the search text are made from the note's words, so a query must be gone from those too.
  site: { select: { folders: [Blog] }, index: { search: search.json, pages: pages.json } }
  vault:
    .obsidian/community-plugins.json: '["dataview"]'
    .obsidian/plugins/dataview/data.json: '{ "inlineQueryPrefix": "dv:", "inlineJsQueryPrefix": "js:" }'
    Blog/Sums.md: |
      ---
      total: 90
      ---
      It is `dv: this.total`, or `js:dv.page("Harrowgate/Budget").total`.

      ```
      dv: [[Harrowgate/Budget]].total
      ```
  expect:
    - { secret: Harrowgate }
    - { note: Blog/Sums.md, shows: "It is 90," }

- name: unknown-fence-that-names-nothing
  why: It goes as code, and the author is told that a plugin's drawing will not show. A folder's name is a path too.
  site: { select: { folders: [Blog] } }
  vault:
    .obsidian/community-plugins.json: '["some-plugin"]'
    Quillmarsh/Scan.png: { image: 1 }
    Blog/Tune.md: |
      ```music-abc
      CDEF GABc
      ```

      ```gallery
      path: Quillmarsh
      ```
  expect:
    - { note: Blog/Tune.md, source: CDEF GABc }
    - { problem: unknown-fence, note: Blog/Tune.md, mentions: music-abc }
    - { secret: Quillmarsh }
