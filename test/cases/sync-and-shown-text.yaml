- name: text-taken-back-leaves-embeds
  why: Publishing a note takes what was cut from it off the pages that embed it, also when it has no page of its own.
  vault:
    Post.md: "---\npublish: true\n---\n![[Trip]]\n\n![[Part]]"
    Trip.md: "---\npublish: true\n---\nWe stayed with Wrenfallow."
    Part.md: "---\npublish: embed\n---\nAsk Ombrelune."
  expect: [{ note: Post.md, shows: Wrenfallow }]
  then:
    - vault: { Trip.md: "---\npublish: true\n---\nWe stayed %%with Wrenfallow%%." }
      args: [publish, Trip.md]
      expect: [{ secret: Wrenfallow }, { problems: none }]
    - vault: { Part.md: "---\npublish: embed\n---\nAsk around." }
      args: [publish, Part.md]
      expect: [{ secret: Ombrelune }, { problems: none }]

- name: text-taken-back-that-cannot-leave
  why: A page with unpublished edits is not sent, so an error says that it still shows the text.
  vault:
    Post.md: "---\npublish: true\n---\n![[Trip]]"
    Trip.md: "---\npublish: true\n---\nWe stayed with Wrenfallow."
  expect: []
  then:
    - vault:
        Post.md: "---\npublish: true\n---\nTarnquill ![[Trip]]"
        Trip.md: "---\npublish: true\n---\nWe stayed."
      args: [publish, Trip.md]
      expect: [{ secret: Tarnquill }, { problem: private-text-still-live, note: Post.md, mentions: Trip.md }, { exit: 1 }]

- name: renamed-exclusion-holds-new-pages
  why: The diary's folder was renamed, so the exclusion keeps nothing back. Edits and named notes still go out.
  site: { select: { folders: [Blog], exclude: [Blog/Private] } }
  vault: { Blog/Post.md: Hello., Blog/Private/Monday.md: Wrenfallow }
  expect: [{ problems: none }]
  then:
    - vault: { Blog/Private/Monday.md: null, Blog/Diary/Monday.md: Wrenfallow, Blog/Post.md: Edited., Blog/New.md: New. }
      expect: [{ problem: unmatched-exclusion, mentions: Blog/Private }, { published: [Blog/Post.md] }, { note: Blog/Post.md, shows: Edited. }]
    - args: [publish, Blog/New.md]
      expect: [{ published: [Blog/New.md, Blog/Post.md] }]
    - expect: [{ secret: Wrenfallow }]

- name: undelivered-files-keep-what-is-live
  why: A placeholder or an empty file is sync's doing, and takes nothing off the site.
  vault:
    One.md: "---\npublish: true\n---\n![[dot.png]]"
    Two.md: "---\npublish: true\n---\nSecond."
    Three.md: "---\npublish: true\n---\n![[Part]]"
    Part.md: "---\npublish: embed\n---\nA part."
    dot.png: { image: 1 }
  expect: []
  then:
    - vault: { Two.md: null, .Two.md.icloud: bplist00, dot.png: "", Part.md: "" }
      expect:
        - { unchanged: true }
        - { problem: not-synced, note: One.md }
        - { problem: not-synced, note: Two.md }
        - { problem: not-synced, note: Three.md }

- name: embedded-stub-holds-nothing-back
  why: A note that was always empty is not one that sync has lost.
  vault: { Post.md: "---\npublish: true\n---\nOld. ![[Stub]]", Stub.md: "" }
  expect: []
  then:
    - vault: { Post.md: "---\npublish: true\n---\nNew. ![[Stub]]" }
      expect: [{ note: Post.md, shows: New. }]
