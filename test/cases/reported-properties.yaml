- name: dates-as-people-type-them
  why: A date that can be read in only one way gives the same page as its ISO form.
  site: { generator: jekyll, select: { folders: ["/"] } }
  vault:
    Slashes.md: "---\ndate: 2024/03/14\n---\nOne.\n"
    Words.md: "---\ndate: March 5, 2024\n---\nTwo.\n"
  expect:
    - { note: Slashes.md, path: 2024-03-14 }
    - { note: Words.md, path: 2024-03-05 }

- name: date-that-reads-two-ways
  why: Day and month cannot be told apart, so the author is told.
  site: { generator: jekyll, select: { folders: ["/"] } }
  vault:
    Unclear.md: "---\ndate: 03/04/2024\n---\nOne.\n"
  expect:
    - { problem: warning, note: Unclear.md, mentions: 03/04/2024 }

- name: schema-file-that-is-no-schema
  why: A file that would check nothing must not pass for a schema.
  site: { select: { folders: [Blog] }, schemaFile: tags.json }
  vault:
    tags.json: '{ "tags": ["AI", "Cloud"] }'
    Blog/Post.md: "---\ntags: [Nonsense]\n---\nText.\n"
  expect:
    - { problem: error }
    - { published: [] }

- name: name-that-windows-reserves
  why: Git for Windows cannot check out a repository that has a file named aux.md, so no new page gets that name.
  site: { select: { folders: ["/"] } }
  vault:
    (Aux).md: The auxiliary engine.
  expect:
    - { note: (Aux).md, path: "^(?!.*/aux[./])" }

- name: more-dates-that-read-one-way
  why: A day past the twelfth, a month's name and a year that comes first leave no doubt. Anything else gets a warning.
  site: { generator: hugo, select: { folders: ["/"] } }
  vault:
    A.md: "---\ndate: 14.03.2024\n---\nOne.\n"
    B.md: "---\ndate: Tuesday, 5th of March 2024 9:30\n---\nTwo.\n"
    C.md: "---\ndate: 2024年3月7日\n---\nThree.\n"
    D.md: "---\ndate: last spring\n---\nFour.\n"
  expect:
    - { note: A.md, property: date, is: "2024-03-14" }
    - { note: B.md, property: date, is: "2024-03-05T09:30:00Z" }
    - { note: C.md, property: date, is: "2024-03-07" }
    - { problem: ambiguous-date, note: D.md, mentions: last spring }

- name: allowed-tags-from-a-list-or-a-note
  why: A team keeps its tags as a plain list, and need not know JSON Schema.
  site: { select: { folders: [Blog] }, schemaFile: tags.json }
  vault:
    tags.json: '["AI", "Cloud"]'
    Tags.md: "Use these:\n\n- Cloud\n- Nonsense\n"
    Blog/Good.md: "---\ntags: [AI]\n---\nText.\n"
    Blog/Bad.md: "---\ntags: [Nonsense]\n---\nText.\n"
  expect:
    - { published: [Blog/Good.md] }
    - { problem: schema, note: Blog/Bad.md, mentions: Cloud }
  then:
    - site: { schemaFile: Tags.md }
      expect:
        - { published: [Blog/Good.md, Blog/Bad.md] }
        - { problem: schema, note: Blog/Good.md }
