- name: nested-and-listed-names
  site: { renameProperties: { cover: cover.image, credit: cover.caption, photo: "images[]" } }
  vault:
    A.md: "---\npublish: true\ncover: https://a.test/c.png\ncredit: Ann\nphoto: https://a.test/p.png\n---\nText"
    B.md: "---\npublish: true\ncredit: Bo\ncover:\n  image: https://a.test/b.png\n  alt: Boats\n---\nText"
  expect:
    - { note: A.md, property: cover, is: { image: "https://a.test/c.png", caption: Ann } }
    - { note: A.md, property: images, is: ["https://a.test/p.png"] }
    - { note: B.md, property: cover, is: { image: "https://a.test/b.png", alt: Boats, caption: Bo } }

- name: attachment-through-a-default
  why: The pattern of a dropped property gives the file's address, and the file is sent. Other dropped files are not.
  site: { dropProperties: [cover, scan], defaults: { hero: { src: "{cover}" } } }
  vault:
    A.md: "---\npublish: true\ncover: '[[c.png]]'\nscan: '[[passport.png]]'\n---\nText"
    B.md: "---\npublish: true\n---\nText"
    c.png: { image: 1 }
    passport.png: { image: 2 }
  expect:
    - { attachment: c.png, sent: true }
    - { attachment: passport.png, sent: false }
    - { note: A.md, source: "media/c-" }
    - { note: B.md, property: hero, is: null }

- name: defaults-for-math-and-diagrams
  site: { featureDefaults: { math: { math: true }, mermaid: { mermaid: true } } }
  vault:
    Sum.md: "---\npublish: true\n---\n$a^2$"
    Host.md: "---\npublish: true\n---\n![[Chart]]"
    Chart.md: "---\npublish: embed\n---\n```mermaid\ngraph LR\n```"
    Off.md: "---\npublish: true\nmath: false\n---\n$a^2$ %%\n```mermaid\n```\n%%"
  expect:
    - { note: Sum.md, property: math, is: true }
    - { note: Sum.md, property: mermaid, is: null }
    - { note: Host.md, property: mermaid, is: true }
    - { note: Off.md, property: math, is: false }
    - { note: Off.md, property: mermaid, is: null }

- name: heading-that-repeats-the-title
  site: { dropTitleHeading: true }
  vault:
    Lock gates.md: "---\npublish: true\n---\n%% draft %%\n# Lock Gates\n\nText"
    Other.md: "---\npublish: true\n---\n# Not its name\n\n[[Lock gates#Lock Gates|top]]\n\n# Other"
  expect:
    - { note: Lock gates.md, css: h1, count: 0 }
    - { note: Other.md, css: h1, count: 2 }
    - { note: Other.md, link: top, href: lock-gates.md }
    - { problems: none }

- name: required-property-whose-default-has-no-value
  site: { schema: { required: [description] }, defaults: { description: "{excerpt}" } }
  vault:
    A.md: "---\npublish: true\n---\nText"
    Empty.md: "---\npublish: true\n---\n"
  expect:
    - { exit: 1 }
    - { published: [A.md] }
    - { problem: schema, note: Empty.md, mentions: description }

- name: optional-part-of-a-route
  site: { route: "{categories?}/{slug}" }
  vault:
    A.md: "---\npublish: true\ncategories: [Sea Life, Birds]\n---\nText"
    B.md: "---\npublish: true\n---\nText"
  expect:
    - { note: A.md, path: ^notes/sea-life/birds/a.md$ }
    - { note: B.md, path: ^notes/b.md$ }

- name: tags-from-text
  site: { tagsFromText: true }
  vault:
    A.md: "---\npublish: true\ntags: [Boats]\n---\n#boats and #tides, `#code` %% #diary %%"
  expect:
    - { note: A.md, property: tags, is: [Boats, tides] }
  then:
    - site: { tagsFromText: true, dropProperties: [tags] }
      expect: [{ note: A.md, property: tags, is: null }]

- name: folder-notes
  site: { folderNotes: true }
  vault:
    Trips/Trips.md: "---\npublish: true\n---\nText"
    Old Recipes/index.md: "---\npublish: true\n---\nText"
  expect:
    - { note: Trips/Trips.md, path: ^notes/trips/(index|README).md$ }
    - { note: Old Recipes/index.md, property: title, is: Old Recipes }

- name: dates-in-quotes
  site: { quoteDates: true, defaults: { publish: true } }
  vault:
    A.md: "---\npublish: true\ndate: 2024-03-05\nversion: 3.10\n---\nText"
  expect:
    - { note: A.md, source: "date: \"2024-03-05\"\nversion: 3.10\npublish: true" }
