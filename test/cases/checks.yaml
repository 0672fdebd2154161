- name: sloppy-properties
  why: A block that Obsidian might not read as properties holds its note back, and the message names the cause.
  site: &everything { select: { folders: ["/"] } }
  vault:
    Above.md: "\n---\npublish: false\n---\nWrenfallow"
    Open.md: "---\npublish: false\nWrenfallow"
    Opener.md: "--- \npublish: false\n---\nWrenfallow"
    Closer.md: "---\npublish: false\n--- \nWrenfallow"
    Twice.md: "---\na: 1\na: 2\n---\nWrenfallow"
    Template.md: "---\ndate: {{date}}\n---\nWrenfallow"
    Ruled.md: "---\n\nA note may start with a rule."
  expect:
    - { published: [Ruled.md] }
    - { secret: Wrenfallow }
    - { problem: unreadable-properties, note: Above.md, line: 1, mentions: blank line }
    - { problem: unreadable-properties, note: Open.md, line: 1, mentions: never closed }
    - { problem: unreadable-properties, note: Opener.md, line: 1, mentions: first line }
    - { problem: unreadable-properties, note: Closer.md, line: 3, mentions: closes }
    - { problem: unreadable-properties, note: Twice.md, line: 3, mentions: twice }
    - { problem: unreadable-properties, note: Template.md, line: 2, mentions: quotes }

- name: legacy-code-page
  why: Text that is not Unicode is an error in a selected note, and none in a private one.
  vault:
    Post.md: { text: "---\npublish: true\n---\nFine.\nCafé", encoding: latin1 }
    Diary.md: { text: "Café", encoding: latin1 }
  expect:
    - { published: [] }
    - { problem: not-unicode, note: Post.md, line: 5, mentions: UTF-8 }
  then:
    - vault: { Post.md: null }
      expect: [{ problems: none }]

- name: as-people-type-them
  why: Capitals, tags on one line, old line ends and an empty block give what the clean note gives.
  vault:
    Post.md: { text: "---\nPublish: True\nTitle: Hello\nTags: a, b\n---\nOne\n\nTwo\n", eol: cr, encoding: utf-16be }
  expect:
    - { file: notes/post.md, is: "---\ntitle: Hello\ntags:\n  - a\n  - b\n---\nOne\n\nTwo\n" }
    - { problem: tags-as-text, note: Post.md, line: 4 }

- name: ambiguous-dates
  why: A date with the day or the month first is never guessed at.
  vault:
    Timed.md: "---\npublish: 03/04/2024\n---\nWrenfallow"
    Dated.md: "---\npublish: true\ndate: 03/04/2024\n---\nFine."
  expect:
    - { published: [Dated.md] }
    - { problem: ambiguous-date, note: Timed.md, line: 2, mentions: year-month-day }
    - { problem: ambiguous-date, note: Dated.md, line: 3 }
    - { note: Dated.md, property: date, is: 03/04/2024 }

- name: any-no-wins
  why: False wins under any spelling of its name, and for the site's own property too.
  site: { select: { folders: ["/"], properties: { share: true } } }
  vault:
    Both.md: "---\npublish: true\nPublish: false\n---\nWrenfallow"
    Own.md: "---\nshare: false\n---\nWrenfallow"
    Empty.md: "---\npublish:\n---\nFine."
  expect: [{ published: [Empty.md] }]

- name: schema-says-what-is-allowed
  why: A schema failure names the property, what it holds and what is allowed.
  site:
    select: { folders: ["/"] }
    defaults: { author: The editors }
    schema: { required: [date, author], properties: { stage: { enum: [seed, tree] }, tags: { items: { enum: [soil] } }, rank: { type: integer } } }
  vault:
    Good.md: "---\nDate: 2024-01-01\ntags: soil\n---\nFine."
    Bad.md: "---\ndate:\nstage: bush\ntags: [soil, sky]\nrank: high\n---\nNot yet."
  expect:
    - { published: [Good.md] }
    - { problem: schema, note: Bad.md, line: 2, mentions: 'needs the property "date"' }
    - { problem: schema, note: Bad.md, line: 3, mentions: '"stage" holds "bush", but it must be one of: "seed", "tree"' }
    - { problem: schema, note: Bad.md, line: 4, mentions: '"tags" holds "sky", but it must be one of: "soil"' }
    - { problem: schema, note: Bad.md, line: 5, mentions: a whole number }

- name: length-of-filled-in-text
  why: A site's build measures a title from the file's name, and a default, as it does a note's own property.
  site:
    select: { folders: ["/"] }
    schema: { properties: { title: { maxLength: 10 }, description: { minLength: 12 } } }
    renameProperties: { description: summary }
    defaults: { summary: "{excerpt}" }
    sections: [{ folder: Brief, schema: { properties: { Title: { maxLength: 4 } } } }]
  vault:
    Just right.md: Twelve long.
    Far too long.md: Long enough to serve.
    Long but titled.md: "---\ntitle: Short\n---\nLong enough to serve."
    Terse.md: Hi.
    Brief/Fiver.md: Long enough to serve.
  expect:
    - { published: [Just right.md, Long but titled.md] }
    - { problem: schema, note: Far too long.md, line: 1, mentions: 'The "title" that it would get has 12 characters' }
    - { problem: schema, note: Terse.md, mentions: 'at least 12. Give the note a "description"' }
    - { problem: schema, note: Brief/Fiver.md, mentions: at most 4 }

- name: nearest-name
  why: A broken link suggests the nearest name, and a site can make it an error.
  site: *everything
  vault:
    Post.md: "[[Sourdoug starter]]\n\n![[fjord.jpg]]\n\n![[fjord]]"
    Sourdough Starter.md: Flour.
    fjord.jpeg: { bytes: 10 }
  expect:
    - { problem: broken-link, line: 1, mentions: 'Did you mean "Sourdough Starter"?' }
    - { problem: missing-attachment, line: 3, mentions: 'Did you mean "fjord.jpeg"?' }
    - { problem: broken-link, line: 5, mentions: 'Did you mean "fjord.jpeg"?' }
  then:
    - site: { errors: [broken-link] }
      expect: [{ problem: error, note: Post.md, line: 1, mentions: The live version stays }]

- name: raised-warning-in-an-embed
  why: A raised warning in embedded text holds back the page that shows it, and says where it lies.
  site: { errors: [missing-heading] }
  vault:
    Post.md: "---\npublish: true\n---\n![[Part]]"
    Part.md: "---\npublish: embed\n---\n[[Other#Gone]]"
    Other.md: "---\npublish: true\n---\nSee [[Post]]."
  expect:
    - { published: [Other.md] }
    - { note: Other.md, plain: See Post. }
    - { problem: error, note: Post.md, mentions: 'In "Part.md", line 4' }

- name: secrets
  why: A token holds its note back, in text, properties or an embed, but not in a comment, until the note allows it.
  site: *everything
  vault:
    Text.md: "Fine.\n\n```\n-----BEGIN OPENSSH PRIVATE KEY-----\n```"
    Property.md: "---\nkey: -----BEGIN PRIVATE KEY-----\n---\nFine."
    Comment.md: "Fine. %% -----BEGIN PRIVATE KEY----- %%"
    Host.md: "Fine. ![[Text]]"
  expect:
    - { published: [Comment.md, Host.md] }
    - { secret: BEGIN }
    - { problem: secret, note: Text.md, line: 4 }
    - { problem: secret, note: Property.md, line: 2 }
  then:
    - vault: { Text.md: "---\npublish-secrets: true\n---\n-----BEGIN PRIVATE KEY-----", Property.md: null }
      expect: [{ note: Text.md, shows: BEGIN }, { note: Text.md, property: publish-secrets, is: null }]

- name: allowing-embeds-has-limits
  why: Allowing embeds of unpublished notes reaches none that is refused, a draft, scheduled, excluded, outside or guarded.
  site: { embedUnpublished: true, select: { within: [In], exclude: [In/Out] } }
  vault:
    In/Post.md: "---\npublish: true\n---\n![[Plain]] ![[No]] ![[Draft]] ![[Later]] ![[Excluded]] ![[Outside]] ![[Locked]] ![[Broken]] ![[map.png]]"
    In/Plain.md: Shown.
    In/No.md: "---\npublish: no\n---\nWrenfallow"
    In/Draft.md: "---\ndraft: true\n---\nWrenfallow"
    In/Later.md: "---\npublish: 2999-01-01\n---\nWrenfallow"
    In/Out/Excluded.md: "---\npublish: embed\n---\nWrenfallow"
    Outside.md: "---\npublish: embed\n---\nWrenfallow"
    In/Locked.md: "---\nPassword: x\n---\nWrenfallow"
    In/Broken.md: "---\na: [\n---\nWrenfallow"
    In/Out/map.png: { image: 1 }
  expect:
    - { note: In/Post.md, body: "Shown.\n" }
    - { attachment: In/Out/map.png, sent: false }

- name: inline-queries
  why: Dataview's inline queries are left out, unless the vault's plugin list shows that Dataview is off.
  site: *everything
  vault:
    Post.md: "Total `= [[Wrenfallow]].sum` so far."
  expect: [{ secret: Wrenfallow }, { problem: unrenderable, note: Post.md, line: 1 }]
  then:
    - vault: { .obsidian/community-plugins.json: "[]" }
      expect: [{ note: Post.md, source: "`= [[Wrenfallow]].sum`" }]

- name: unquoted-wikilink-in-a-property
  why: A wikilink without quotes is still a link, and hides its folder.
  site: { select: { folders: [Site] } }
  vault:
    Site/Post.md: "---\nfriend: [[Wrenfallow/Ada]]\nnote: Ask [[Wrenfallow/Ada|her]] first\n---\nHello."
    Wrenfallow/Ada.md: Private.
  expect:
    - { note: Site/Post.md, property: friend, is: Ada }
    - { note: Site/Post.md, property: note, is: Ask her first }

- name: signs-keep-names-apart
  why: C, C++ and C# are three pages.
  site: *everything
  vault: { C.md: One, C++.md: Two, "C#.md": Three }
  expect:
    - { note: C++.md, path: '^notes/c-plus-plus\.md$' }
    - { note: "C#.md", path: '^notes/c-sharp\.md$' }

- name: strict-line-breaks
  why: With Obsidian's strict line breaks on, a single line break stays a space.
  site: *everything
  vault: { Post.md: "One\ntwo", .obsidian/app.json: '{ "strictLineBreaks": true }' }
  expect: [{ note: Post.md, body: "One\ntwo\n" }]

- name: a-no-that-is-not-a-property
  why: A note whose top says no stays off the site, however that was typed, but the same words in its text are text.
  site: *everything
  vault:
    Comment.md: "%%to do%%\n---\npublish: false\n---\nWrenfallow"
    Dashes.md: "—\npublish: false\n—\nWrenfallow"
    Four.md: "----\ntitle: A\npublish:false\n----\nWrenfallow"
    Toml.md: "+++\ndraft = true\n+++\nWrenfallow"
    Field.md: "---\npublish:: false\n---\nWrenfallow"
    Number.md: "---\ndraft: 1\n---\nWrenfallow"
    Manual.md: "Write this:\n\n---\npublish: false\n---"
  expect:
    - { published: [Manual.md] }
    - { problem: unreadable-properties, note: Dashes.md, line: 2 }

- name: links-deep-in-properties
  why: A wikilink hides its folder wherever it stands in a value, and the rest of the value stays as typed.
  site: { select: { folders: [Site] } }
  vault:
    Site/Post.md: "---\ntrip: [[Wrenfallow/Trip, day 1]]\nsee: \"==a== [b [[Wrenfallow/Ada]]](https://example.com)\"\ngrid: [[1, 2]]\n---\n<a data-href=\"Wrenfallow/Ada\">Ada</a>"
    Wrenfallow/Ada.md: Private.
    Wrenfallow/Trip, day 1.md: Private.
  expect:
    - { secret: Wrenfallow }
    - { note: Site/Post.md, property: see, is: "==a== [b Ada](https://example.com)" }
    - { note: Site/Post.md, property: grid, is: [[1, 2]] }

- name: secret-in-a-linked-file
  why: A key in a linked file holds the note back too.
  site: *everything
  vault: { Post.md: "Use [[id.pem]].", id.pem: "-----BEGIN PRIVATE KEY-----" }
  expect: [{ problem: secret, note: Post.md, line: 1 }, { attachment: id.pem, sent: false }]
  then:
    - vault: { Post.md: "---\npublish-secrets: true\n---\nUse [[id.pem]]." }
      expect: [{ attachment: id.pem, sent: true }]

- name: embed-only-note-waits-for-its-date
  why: The site's date property holds back a note for embedding as it does a page.
  site: { select: { folders: ["/"], notBefore: date } }
  vault: { Post.md: "Soon. ![[Part]]", Part.md: "---\npublish: embed\ndate: 2999-01-01\n---\nWrenfallow" }
  expect: [{ secret: Wrenfallow }]
