- name: embed-picks-a-view
  why: A fragment names a view, a cell links to its page, and nothing of the base's source is sent.
  site: { select: { folders: ["/"] } }
  vault:
    Shelf.md: |
      > [!note]
      > ![[Books.base#Sea]]
    Books.base: |
      filters: file.inFolder("Books")
      properties:
        note.code: { displayName: Shelf mark }
      views:
        - { type: list, name: All }
        - { type: table, name: Sea, filters: 'file.hasTag("sea")', order: [file.name, code, url] }
    Books/Tides (50%) & more.md: "---\ncode: 007\nurl: https://example.com/a_b?c=1&d=2\n---\n#sea"
    Books/Mud.md: On mud.
  expect:
    - { note: Shelf.md, css: "blockquote tbody tr", count: 1, text: "007" }
    - { note: Shelf.md, css: th, text: Shelf mark }
    - { note: Shelf.md, link: Tides (50%) & more, to: Books/Tides (50%) & more.md }
    - { note: Shelf.md, link: "https://example.com/a_b?c=1&d=2", href: "https://example.com/a_b?c=1&d=2" }
    - { secret: hasTag }
    - { problems: none }

- name: cards-have-covers
  why: A cover is an image in the vault or on the web, and a card's title leads to its page.
  site: { select: { folders: ["/"] }, features: [html] }
  vault:
    Gallery.md: |
      ```base
      filters: cover
      views:
        - { type: cards, image: note.cover, cardSize: 120, order: [label, price] }
      ```
    Jug.md: "---\nlabel: A tall jug\nprice: 3\ncover: '[[jug.png]]'\n---\nA jug."
    Cup.md: "---\ncover: Wrenfallow/cup.png\n---\nA cup."
    Mug.md: "---\ncover: https://example.com/mug.jpg\n---\nA mug."
    Pot.md: "---\ncover: '#aa0000'\n---\nA pot."
    jug.png: { image: 1 }
    Wrenfallow/cup.png: { image: 2 }
  expect:
    - { note: Gallery.md, link: A tall jug, to: Jug.md }
    - { note: Gallery.md, link: Cup, to: Cup.md }
    - { note: Gallery.md, shows: "price: 3" }
    - { note: Gallery.md, image: jug.png, width: 120 }
    - { note: Gallery.md, image: Wrenfallow/cup.png }
    - { note: Gallery.md, css: img, count: 3 }
    - { secret: Wrenfallow }
    - { problems: none }

- name: hidden-targets-stay-hidden
  why: No formula gets at the note behind a label, a comment's tags and links, or the name of a left-out embed.
  site: { select: { folders: [Site] }, dropProperties: [client] }
  vault:
    Site/Jobs.md: |
      ```base
      filters: buyer
      formulas:
        all: '[buyer.toString(), buyer.lower(), buyer + "", link(buyer, ""), buyer[1], image(buyer), [buyer].join(""),
          buyer.asFile(), file(buyer).town, file("Wrenfallow").town, story.replace("[", ""), scan.split("/"), note,
          file.properties.values(), file.links, file.embeds, file.tags, file.backlinks, file.toString(), file.asLink() + ""]'
        counts: '"counts " + [file.links.length, file.embeds.length, file.backlinks.length].join(" ")'
      views:
        - { type: table, order: [buyer, formula.all, formula.counts], groupBy: { property: buyer } }
      ```
    Site/Cups.md: |
      ---
      buyer: "[[Vexmoor/Wrenfallow#Tarnquill|a buyer]]"
      story: Met [[Vexmoor/Wrenfallow|someone]] and [another](Vexmoor/Wrenfallow.md).
      scan: Vexmoor/scan.png
      tags: ["[[Vexmoor/Wrenfallow|orders]]"]
      local: ["file:///Vexmoor/a.pdf", "[plan](obsidian://open?file=Wrenfallow)"]
      client: "[[Ombrelune]]"
      ---
      For [[Wrenfallow|them]]. ![[Wrenfallow]] %% #Tarnquill [[Jobs]] %%
    Vexmoor/Wrenfallow.md: "---\ntown: Ombrelune\n---\n[[Cups]]"
    Vexmoor/scan.png: { image: 1 }
  expect:
    - { note: Site/Jobs.md, shows: Met someone and another. }
    - { note: Site/Jobs.md, shows: counts 0 0 0 }
    - { note: Site/Jobs.md, hides: Site }
    - { secret: Wrenfallow }
    - { secret: Ombrelune }
    - { secret: Tarnquill }
    - { secret: Vexmoor }

- name: only-live-pages-count
  why: A sum and a group know nothing of a note that is private, a draft, only embedded, guarded or held back.
  vault:
    Total.md: |
      ---
      publish: true
      ---
      ```base
      filters: [price, publish == true]
      views:
        - { type: table, order: [price], groupBy: { property: kind }, summaries: { price: Sum } }
      ```
    Jug.md: "---\npublish: true\nkind: jug\nprice: 1\n---\nA jug."
    A.md: "---\nkind: Wrenfallow\nprice: 10\n---\nText."
    B.md: "---\npublish: true\ndraft: true\nkind: Wrenfallow\nprice: 10\n---\nText."
    C.md: "---\npublish: embed\nkind: Wrenfallow\nprice: 10\n---\nText."
    D.md: "---\npublish: true\npassword: x\nkind: Wrenfallow\nprice: 10\n---\nText."
    E.md: "---\npublish: true\nkind: Wrenfallow\nprice: 10\n---\n-----BEGIN PRIVATE KEY-----"
  expect:
    - { problem: password, note: D.md }
    - { problem: secret, note: E.md }
    - { note: Total.md, css: table, count: 1, text: "Sum: 1" }
    - { secret: Wrenfallow }

- name: dropped-property-is-refused
  why: Its column goes, header and all, and a base that filters by it is left out, since its rows would tell.
  site: { select: { folders: ["/"] }, dropProperties: [client] }
  vault:
    Shown.md: |
      ```base
      views:
        - { type: table, order: [file.name, client], groupBy: { property: file.folder } }
      ```
    Filtered.md: |
      ```base
      filters: client == "Wrenfallow"
      ```
    Cups.md: "---\nclient: Wrenfallow\n---\nForty cups."
  expect:
    - { note: Shown.md, css: th, count: 1 }
    - { problem: unrenderable, note: Shown.md, line: 1, mentions: '"client"' }
    - { problem: unrenderable, note: Shown.md, line: 1, mentions: file.folder }
    - { note: Filtered.md, hides: Cups }
    - { problem: unrenderable, note: Filtered.md, line: 1, mentions: '"client"' }
    - { secret: Wrenfallow }

- name: this-of-a-note-without-a-page
  why: The properties of a note that is only embedded are not published, so its base cannot show them.
  vault:
    Page.md: "---\npublish: true\n---\n![[Part]]"
    Part.md: |
      ---
      publish: embed
      town: Ombrelune
      ---
      ```base
      formulas: { town: this.town }
      views: [{ type: table, order: [file.name, formula.town] }]
      ```
  expect:
    - { note: Page.md, css: td, count: 1 }
    - { problem: unrenderable, mentions: has no page }
    - { secret: Ombrelune }

- name: faulty-bases
  why: Each is left out with its line and its reason, and the page goes out.
  site: { select: { folders: ["/"] } }
  vault:
    Page.md: |
      Kept.

      ![[Good.base#Other]]

      ![[Bad.base]]

      ```base
      filters: fired > now() - "1 week"
      ```
    Good.base: "views: [{ type: table, name: All }]"
    Bad.base: "views: []\nfilters: [a"
  expect:
    - { note: Page.md, body: "Kept.\n" }
    - { problem: unrenderable, note: Page.md, line: 3, mentions: "All" }
    - { problem: unrenderable, note: Page.md, line: 5, mentions: "line 2" }
    - { problem: unrenderable, note: Page.md, line: 7, mentions: "now()" }

- name: row-turns-private
  why: Unpublishing one row mends the page, although that lets in a row that was past the limit.
  site: { select: { folders: ["/"] } }
  vault:
    Best.md: |
      ```base
      filters: rating
      views: [{ type: table, sort: [{ property: rating, direction: DESC }], limit: 1 }]
      ```
    Wrenfallow.md: "---\nrating: 5\n---\nText."
    Mud.md: "---\nrating: 1\n---\nText."
  expect:
    - { note: Best.md, shows: Wrenfallow }
  then:
    - vault: { Wrenfallow.md: "---\nrating: 5\npublish: false\n---\nText." }
      args: [publish, Wrenfallow.md]
      expect:
        - { note: Best.md, shows: Mud }
        - { secret: Wrenfallow }
    - vault: { Salt.md: "---\nrating: 3\n---\nText." }
      args: [publish, Salt.md]
      expect:
        - { note: Best.md, link: Salt, to: Salt.md }
    - vault: { Salt.md: "No longer rated." }
      args: [publish, Salt.md]
      expect:
        - { note: Best.md, hides: Salt }
        - { note: Best.md, shows: Mud }
