- name: private-text-leaves-its-embedders
  why: When a note turns private, any publish sends the pages that embed it again without it.
  site: &everything { select: { folders: ["/"] } }
  vault:
    Host.md: "Mine. ![[Part]] ![[Stays]]"
    Part.md: "---\npublish: embed\n---\nWrenfallow ![[scan.png]]"
    Stays.md: "---\npublish: embed\n---\nKept."
    Other.md: Old.
    scan.png: { image: 1 }
  then:
    - vault: { Part.md: "---\npublish: false\n---\nWrenfallow", Other.md: New. }
      args: [publish, Other.md]
      expect:
        - { secret: Wrenfallow }
        - { attachment: scan.png, sent: false }
        - { note: Host.md, shows: Kept. }

- name: private-text-that-cannot-leave
  why: A page that shows a private note and has unpublished edits is named in an error, and the edits stay unsent.
  site: *everything
  vault:
    Host.md: "Mine. ![[Part]]"
    Part.md: Wrenfallow
    Other.md: Stays.
  then:
    - vault: { Host.md: "Ombrelune ![[Part]]" }
      args: [unpublish, Part.md]
      expect:
        - { problem: private-text-still-live, note: Host.md, mentions: notes/host.md }
        - { secret: Ombrelune }
    - vault: { Part.md: null, Host.md: "---\na: [\n---\n![[Part]]" }
      expect: [{ problem: private-text-still-live, note: Host.md }]
    - vault: { Host.md: Mine. }
      expect: [{ secret: Wrenfallow }, { problems: none }]

- name: unpublish-turns-links-and-embeds-to-nothing
  why: Unpublishing takes a note out of the pages that link to it and embed it.
  site: *everything
  vault:
    Linker.md: See [[Gone|that]].
    Host.md: "Mine.\n\n![[Gone]]"
    Edited.md: See [[Gone]].
    Gone.md: Wrenfallow
  then:
    - vault: { Edited.md: "See [[Gone]]. Ombrelune" }
      args: [unpublish, Gone.md]
      expect:
        - { note: Linker.md, plain: See that. }
        - { secret: Wrenfallow }
        - { secret: Ombrelune }
        - { problem: stale-links, note: Edited.md }

- name: link-to-the-live-version
  why: A link lands on the heading that the live page has, not on one that only its edited note has.
  site: *everything
  vault:
    Target.md: "## What's *old*?\n\nText. ^old"
    Post.md: Soon.
  then:
    - vault:
        Target.md: "## New"
        Post.md: "[[Target#What's old|one]] [[Target#^old|two]]\n[[Target#New|three]]"
      args: [publish, Post.md]
      expect:
        - { note: Post.md, link: one, to: Target.md, heading: "What's old?" }
        - { note: Post.md, link: two, to: Target.md, block: Text. }
        - { problem: missing-heading, note: Post.md, line: 2 }

- name: redirects-have-no-chains
  why: Every former address leads straight to the page, until a page stands there again or the page goes.
  site: *everything
  vault: { First.md: Same words., Other.md: Stays. }
  then:
    - vault: { First.md: null, Second.md: Same words. }
    - vault: { Second.md: "---\nslug: third\n---\nOther words." }
      args: [publish, Second.md]
      expect:
        - { file: notes/first.md, is: "This page has [moved](<third.md>).\n" }
        - { file: notes/second.md, is: "This page has [moved](<third.md>).\n" }
    - vault: { First.md: A newcomer. }
      args: [publish, First.md]
      expect: [{ note: First.md, shows: A newcomer. }]
    - vault: { Second.md: null }
      expect: [{ file: notes/second.md, is: null }, { note: First.md, shows: A newcomer. }]

- name: pages-swap-places
  why: Two live pages may trade addresses in one publish, but one cannot take the other's alone.
  site: *everything
  vault: { A.md: "---\nslug: one\n---\nFirst.", B.md: "---\nslug: two\n---\nSecond." }
  then:
    - vault: { A.md: "---\nslug: two\n---\nFirst.", B.md: "---\nslug: one\n---\nSecond." }
      args: [publish, A.md]
      expect: [{ problem: route-collision, note: A.md }, { unchanged: true }]
    - expect: [{ note: A.md, path: two }, { note: B.md, path: one }, { note: B.md, shows: Second. }]

- name: edited-page-is-not-removed
  why: A page that was edited on the site is not deleted with its note, until the author overwrites.
  site: *everything
  vault: { Post.md: Words., Other.md: Stays. }
  then:
    - repo: { "@Post.md": Fixed on the site }
      vault: { Post.md: null }
      expect: [{ problem: conflict }, { file: "@Post.md", is: Fixed on the site }]
    - args: [publish, --overwrite]
      expect: [{ file: "@Post.md", is: null }]

- name: another-sites-page
  why: Not even overwriting changes another site's page, and an image that both use stays while either does.
  site: { id: first, select: { folders: [A] } }
  vault:
    A/Post.md: "From A. ![[pic.png]]"
    B/Post.md: From B.
    B/Own.md: "![[pic.png]]"
    pic.png: { image: 1 }
  then:
    - site: { id: second, select: { folders: [B] } }
      args: [publish, --overwrite]
      expect: [{ problem: conflict, note: B/Post.md }, { published: [B/Own.md] }]
    - site: { id: first, select: { folders: [A] } }
      vault: { A/Post.md: From A. }
      expect: [{ attachment: pic.png, sent: true }]
    - site: { id: second, select: { folders: [B] } }
      vault: { B/Post.md: null, B/Own.md: Words. }
      expect: [{ attachment: pic.png, sent: false }]

- name: password-takes-a-page-down
  why: A live note that gains a password loses its page, though any other error would keep it.
  site: *everything
  vault: { Post.md: Wrenfallow, Other.md: Stays. }
  then:
    - vault: { Post.md: "---\npassword: x\n---\nWrenfallow" }
      expect: [{ problem: password, note: Post.md, mentions: taken down }, { secret: Wrenfallow }]

- name: naming-a-private-note
  why: Asking to publish a note that is not selected is an error that says why.
  vault: { Diary.md: Wrenfallow, Draft.md: "---\npublish: true\ndraft: true\n---\nWrenfallow" }
  args: [publish, Diary.md, Draft.md]
  expect:
    - { problem: not-selected, note: Diary.md, mentions: not marked }
    - { problem: not-selected, note: Draft.md, mentions: "draft: true" }
    - { unchanged: true }

- name: edits-outside-the-text-stay-unsent
  why: A new file name, a dropped property behind a default and an embedded link's definition are unpublished edits too.
  site: { select: { folders: ["/"] }, dropProperties: [client], defaults: { for: "{client}" } }
  vault:
    Named.md: "---\nslug: named\n---\n[[New]]"
    Dropped.md: "---\nclient: Anyone\n---\n[[New]]"
    Host.md: "[[New]] ![[Part#^a]]"
    Part.md: "---\npublish: embed\n---\n[Here][r] ^a\n\n[r]: https://example.com/"
  then:
    - vault:
        New.md: Arrived.
        Named.md: null
        Wrenfallow.md: "---\nslug: named\n---\n[[New]]"
        Dropped.md: "---\nclient: Wrenfallow\n---\n[[New]]"
        Part.md: "---\npublish: embed\n---\n[Here][r] ^a\n\n[r]: https://example.com/Wrenfallow"
      args: [publish, New.md]
      expect: [{ secret: Wrenfallow }]

- name: typo-in-an-embedded-note
  why: A page keeps the text of a note that is merely held back, but not of one that says no.
  site: *everything
  vault: { Host.md: "Mine. ![[Part]]", Part.md: Wrenfallow }
  then:
    - vault: { Part.md: "---\ndate: 2024-02-30\n---\nOmbrelune" }
      expect: [{ problem: error, note: Part.md }, { problem: private-embed, note: Host.md }, { unchanged: true }]
    - vault: { Part.md: "---\npublish: false\na: [\n---\nOmbrelune" }
      expect: [{ problem: error, note: Part.md }, { note: Host.md, body: "Mine.\n" }]

- name: moved-and-unreadable-or-private
  why: A moved note is known by its text, so it keeps its page while unreadable, and can be unpublished once private.
  site: *everything
  vault: { A.md: Wrenfallow, Other.md: Stays. }
  then:
    - vault: { A.md: null, B.md: "---\na: [\n---\nWrenfallow" }
      expect: [{ problem: error, note: B.md, mentions: live version stays }, { note: B.md, shows: Wrenfallow }]
    - vault: { B.md: null, C.md: "---\npublish: false\n---\nWrenfallow" }
      args: [unpublish, C.md]
      expect: [{ secret: Wrenfallow }, { problems: none }]

- name: password-in-a-legacy-file
  why: A password takes a page down even if the note is not Unicode.
  site: *everything
  vault: { Post.md: Wrenfallow, Other.md: Stays. }
  then:
    - vault: { Post.md: { text: "---\npassword: x\n---\nWrenfallow café", encoding: latin1 } }
      expect: [{ problem: password }, { secret: Wrenfallow }]

- name: stale-links-are-the-live-pages
  why: A page that cannot go along is named if its live version links to a page or a heading that goes.
  site: *everything
  vault: { Target.md: "## One", Gone.md: Soon., Edited.md: "[[Target#One]]", Broken.md: "[[Gone]]" }
  then:
    - vault: { Target.md: "## Two", Edited.md: "[[Target#Two]]" }
      args: [publish, Target.md]
      expect: [{ problem: stale-links, note: Edited.md }]
    - vault: { Gone.md: null, Broken.md: "---\na: [\n---\n" }
      expect: [{ problem: error, note: Broken.md }, { problem: stale-links, note: Broken.md }]
