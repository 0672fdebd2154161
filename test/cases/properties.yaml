- name: dates-do-not-move
  why: Dates and times keep their values as typed.
  vault:
    Post.md: |
      ---
      publish: true
      date: 2022-01-01
      updated: 2022-06-30T23:45:00
      ---
      New year.
  expect:
    - { note: Post.md, property: date, is: "2022-01-01" }
    - { note: Post.md, property: updated, is: "2022-06-30T23:45:00" }

- name: values-are-not-retyped
  why: Numbers keep their digits, and quoted values stay text.
  vault:
    Part.md: |
      ---
      publish: true
      drawer: 0042
      edition: 3.10
      serial: 12345678901234567891
      postcode: "01234"
      answer: "true"
      count: 12
      boxed: false
      ---
      A hinge.
  expect:
    - { note: Part.md, source: "0042" }
    - { note: Part.md, source: "3.10" }
    - { note: Part.md, source: "12345678901234567891" }
    - { note: Part.md, property: postcode, is: "01234" }
    - { note: Part.md, property: answer, is: "true" }
    - { note: Part.md, property: count, is: 12 }
    - { note: Part.md, property: boxed, is: false }

- name: punctuation-and-structure-survive
  why: Colons, hashes, quotes, dashes, lists and nested values come through unchanged.
  vault:
    Soup.md: |
      ---
      publish: true
      title: 'Soup: a "short" history #2'
      summary: |
        First line --- with dashes.
        Second line: more.
      serves: [two, "three, at a push"]
      origin:
        region: Fens
      ---
      Stir.
  expect:
    - { note: Soup.md, property: title, is: 'Soup: a "short" history #2' }
    - { note: Soup.md, property: summary, is: "First line --- with dashes.\nSecond line: more.\n" }
    - { note: Soup.md, property: serves, is: [two, "three, at a push"] }
    - { note: Soup.md, property: origin, is: { region: Fens } }

- name: title-from-the-file-name
  why: A note with no properties, an empty block or no title gets its file name as its title, always as text.
  site: { select: { folders: ["/"] } }
  vault:
    "'Tis salt & pepper.md": No block at all.
    1066.md: "---\n---\nAn empty block."
    Named.md: "---\ntitle: Chosen\n---\nHas its own."
  expect:
    - { note: "'Tis salt & pepper.md", property: title, is: "'Tis salt & pepper" }
    - { note: 1066.md, property: title, is: "1066" }
    - { note: 1066.md, shows: An empty block. }
    - { note: Named.md, property: title, is: Chosen }

- name: only-the-top-block-is-properties
  why: Properties are read only at the top of a note, even when nothing follows them, and later rules are just rules.
  vault:
    Stub.md: "---\npublish: true\nstage: seed\n---"
    Ruled.md: |
      ---
      publish: true
      ---
      Opening.

      ---
      stage: not a property

      ---

      Closing.
  expect:
    - { note: Stub.md, property: stage, is: seed }
    - { note: Stub.md, hides: seed }
    - { note: Ruled.md, property: stage, is: null }
    - { note: Ruled.md, shows: "stage: not a property" }
    - { note: Ruled.md, css: hr, count: 2 }

- name: byte-order-marks-and-crlf
  why: A byte order mark or Windows line ends hide neither a note's properties nor its text.
  site: { dropProperties: [client] }
  vault:
    Marked.md: { text: "---\npublish: true\nclient: Wrenfallow\n---\nCafé open.\n", encoding: utf-8-bom }
    Windows.md: { text: "---\npublish: true\nclient: Wrenfallow\n---\n## Hours\n\nSee [[Marked]].\n", eol: crlf }
    Wide.md: { text: "---\npublish: true\nclient: Wrenfallow\n---\nThé at [[Windows#Hours|four]].\n", encoding: utf-16le }
  expect:
    - { published: [Marked.md, Windows.md, Wide.md] }
    - { note: Marked.md, shows: Café open. }
    - { note: Windows.md, link: Marked, to: Marked.md }
    - { note: Wide.md, shows: Thé at four. }
    - { note: Wide.md, link: four, to: Windows.md, heading: Hours }
    - { secret: Wrenfallow }

- name: one-bad-note-blocks-only-itself
  why: A note with unreadable properties is held back with its line, links to it become text, and the rest is published.
  vault:
    Bad.md: |
      ---
      publish: true
      title: Bread: a memoir
      ---
      Wrenfallow
    Good.md: "---\npublish: true\n---\nComing soon is [[Bad|the memoir]]."
  expect:
    - { problem: error, note: Bad.md, line: 3 }
    - { published: [Good.md] }
    - { note: Good.md, plain: the memoir }
    - { secret: Wrenfallow }

- name: broken-private-note-blocks-nothing
  why: Unreadable properties are no error in a note that nothing selects, and become one in a selected folder.
  site: { select: { folders: [Site] } }
  vault:
    Site/Good.md: Fine.
    Desk/Scrap.md: &broken "---\nlist: [never closed\n---\nWrenfallow"
  expect:
    - { exit: 0 }
    - { published: [Site/Good.md] }
  then:
    - vault: { Site/Scrap.md: *broken }
      expect:
        - { problem: error, note: Site/Scrap.md }
        - { published: [Site/Good.md] }
        - { secret: Wrenfallow }

- name: script-properties-are-not-run
  why: A block that opens with ---js is never evaluated, so it cannot select its note.
  vault:
    Good.md: "---\npublish: true\n---\nFine."
    Script.md: |
      ---js
      { ["pub" + "lish"]: true }
      ---
      Wrenfallow
  expect:
    - { published: [Good.md] }
    - { secret: Wrenfallow }

- name: schema-holds-back
  why: A note that fails the site's schema is held back alone, and the error names the property.
  site: { select: { folders: ["/"] }, schema: { required: [summary], properties: { rating: { type: number } } } }
  vault:
    Good.md: "---\nsummary: Fine\nrating: 4\n---\nOne."
    Bare.md: "---\nrating: 4\n---\nTwo."
    Wordy.md: "---\nsummary: Fine\nrating: superb\n---\nThree."
  expect:
    - { published: [Good.md] }
    - { problem: error, note: Bare.md, mentions: summary }
    - { problem: error, note: Wordy.md, mentions: rating }

- name: impossible-date
  why: A date that does not exist is an error on its line and is not rolled into the next month.
  site: { select: { folders: ["/"] } }
  vault:
    Leap.md: "---\ndate: 2024-02-29\n---\nReal."
    Never.md: "---\ntitle: Never\ndate: 2023-02-30\n---\nUnreal."
  expect:
    - { published: [Leap.md] }
    - { problem: error, note: Never.md, line: 3 }

- name: wikilinks-in-properties
  why: A wikilink in a property becomes a URL or, for a note that is not on the site, its visible text.
  site: { select: { folders: [Site] } }
  vault:
    Site/Post.md: |
      ---
      series: "[[Canals]]"
      thanks:
        - "[[Wrenfallow/Ombrelune|a lock keeper]]"
      ---
      Slow going.
    Site/Canals.md: All parts.
    Wrenfallow/Ombrelune.md: Private.
  expect:
    - { note: Site/Post.md, source: series }
    - { note: Site/Post.md, sourceLacks: "[[" }
    - { note: Site/Post.md, property: thanks, is: [a lock keeper] }
    - { secret: Wrenfallow }
    - { secret: Ombrelune }
