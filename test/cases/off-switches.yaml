- name: published-false-on-jekyll
  why: A generator's own way to keep a page off the site keeps the note off, under any name that the site gives it.
  site: { generator: jekyll, select: { folders: ["/"] }, renameProperties: { live: published } }
  vault:
    Post.md: "---\ndate: 2024-03-01\npublished: true\n---\nHello."
    Later.md: "---\ndate: 2024-03-02\npublished: false\n---\nWrenfallow"
    Renamed.md: "---\ndate: 2024-03-02\nlive: no\n---\nWrenfallow"
  expect:
    - { published: [Post.md] }
    - { secret: Wrenfallow }

- name: permalink-false-on-eleventy
  why: Eleventy writes no page for it, and it is not the address "false". Its `published` means nothing.
  site: { generator: eleventy, select: { folders: ["/"] } }
  vault:
    Post.md: "---\npublished: false\n---\nHello."
    Part.md: "---\npermalink: false\n---\nWrenfallow"
  expect:
    - { published: [Post.md] }
