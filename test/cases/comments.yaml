- name: comment-takes-its-space
  why: A comment leaves no blank line, double space or empty quote line behind.
  site: &everything { select: { folders: ["/"] } }
  vault:
    Post.md: "# Title %%a%%\n\n%%b%% %%c%%\n\nOne %%d%%, two.\n%%\ne\n%%\nThree\n\n> Four\n> %%f%%\n> five\n"
  expect:
    - { note: Post.md, body: "# Title\n\nOne, two.  \nThree\n\n> Four  \n> five\n" }

- name: comment-from-mid-line
  why: A comment opened in mid-line may close on a later line, and lines still count from the top of the file.
  site: *everything
  vault:
    Post.md: "Start %%Wrenfallow\n\nOmbrelune%% end.\n\n[[Nowhere]]"
  expect:
    - { note: Post.md, body: "Start end.\n\nNowhere\n" }
    - { problem: broken-link, note: Post.md, line: 5 }

- name: stray-mark-lays-nothing-bare
  why: A stray mark never pairs with the opener of a later comment.
  site: *everything
  vault:
    Inline.md: "Now 50%% off.\n\nAsk %%Wrenfallow%% first."
    Block.md: "Now 50%% off.\n\n%%\nOmbrelune\n%%\n\nAfter."
    Twice.md: "Now 50%% off.\n\n%%\nTarnquill\n%%\n\nThen 60%% off."
  expect:
    - { secret: Wrenfallow }
    - { secret: Ombrelune }
    - { secret: Tarnquill }
    - { problem: unclosed-comment, note: Block.md, line: 1 }

- name: comment-opens-a-fence
  why: A fence that a comment opens and never closes does not turn later comments into code.
  site: *everything
  vault:
    Post.md: "%%\n```\n%%\n\nShown %%Wrenfallow%% and [[Other]].\n\n<!--\n$$\n-->\n\nAlso %%Ombrelune%% shown."
    Other.md: Here.
  expect:
    - { note: Post.md, body: "Shown and [Other](other.md).\n\nAlso shown.\n" }

- name: comments-in-odd-places
  why: Comments go from HTML, wikilinks, tables, prices and the text after math.
  site: *everything
  vault:
    Post.md: |
      <div title="%%Wrenfallow%%">Box %%Wrenfallow%%</div>

      [[Other|that %%Wrenfallow%%]] costs $5 %%Wrenfallow paid 3$%%

      | `a | %%Wrenfallow%% b` |
      | - | - |

      $$
      x
      $$ %%Wrenfallow%%

      $$ never closed %%Wrenfallow%%
    Other.md: Here.
  expect:
    - { secret: Wrenfallow }
    - { note: Post.md, link: that, to: Other.md }

- name: marks-in-an-address
  why: A lone mark in a web address is part of it, with a warning.
  site: *everything
  vault:
    Post.md: "See https://example.com/100%%25 and %%Wrenfallow%% more."
  expect:
    - { note: Post.md, body: "See https://example.com/100%%25 and more.\n" }
    - { problem: comment-mark-kept, note: Post.md, line: 1 }

- name: what-obsidian-does-not-show
  why: An unused footnote and a definition that names something in the vault are not sent.
  site: { select: { folders: [Site] } }
  vault:
    Site/Post.md: |
      Ask [a friend][f].

      [f]: Wrenfallow/Friend.md
      [//]: # (Ombrelune)

      [^unused]: Tarnquill ![[scan.png]]
    Wrenfallow/Friend.md: Private.
    scan.png: { image: 1 }
  expect:
    - { note: Site/Post.md, body: "Ask a friend.\n" }
    - { attachment: scan.png, sent: false }

- name: wikilinks-in-html
  why: A wikilink in an HTML block stays as typed, as Obsidian shows it, unless it would name a private note.
  site: { select: { folders: [Site] } }
  vault:
    Site/Post.md: "<div>\n[[Open]], [[Wrenfallow/Friend|a friend]]![[Wrenfallow/Friend]] and grid[[0]]\n</div>"
    Site/Open.md: Here.
    Wrenfallow/Friend.md: Private.
  expect:
    - { note: Site/Post.md, body: "<div>\n[[Open]], a friend and grid[[0]]\n</div>\n" }

- name: marks-inside-a-block-comment
  why: A block comment runs past the marks of a remark, a diagram or code inside it.
  site: *everything
  vault:
    Remark.md: "%%\nWrenfallow %%Wrenfallow%% Wrenfallow\n%%\nShown."
    Diagram.md: "%%\n```mermaid\n%% Wrenfallow\nA --> Wrenfallow\n```\nWrenfallow\n%%\nShown."
    Percent.md: "%%\n50%% off Wrenfallow\n%%\nLost, with a warning."
    Tail.md: "%%\nWrenfallow\n%% Shown."
  expect:
    - { secret: Wrenfallow }
    - { note: Remark.md, body: "Shown.\n" }
    - { note: Diagram.md, body: "Shown.\n" }
    - { note: Tail.md, body: "Shown.\n" }
    - { problem: unclosed-comment, note: Percent.md, line: 1 }

- name: stray-signs-before-a-comment
  why: Two prices or two backticks do not make code or math of a comment between them.
  site: *everything
  vault:
    Prices.md: "It costs $5 %%Wrenfallow%% or 6$ now."
    Ticks.md: "It`s here %%Wrenfallow it`s%% fine."
  expect: [{ secret: Wrenfallow }, { note: Prices.md, body: "It costs $5 or 6$ now.\n" }]

- name: marks-that-are-sent
  why: What looks like a comment in math or in a property is sent as typed, with a warning.
  site: *everything
  vault:
    Post.md: "---\nseo: \"%%title%%\"\n---\n$$\nx %%y%%\n$$"
  expect:
    - { note: Post.md, source: "x %%y%%" }
    - { problem: comment-mark-kept, note: Post.md, line: 2 }
    - { problem: comment-mark-kept, note: Post.md, line: 5 }

- name: comment-above-a-rule
  why: Taking a comment out does not turn the text above a rule into a heading.
  site: *everything
  vault: { Post.md: "One\n%%a%%\n---\nTwo" }
  expect: [{ note: Post.md, body: "One\n\n---\nTwo\n" }]

- name: embeds-take-no-more-than-was-named
  why: Neither the id of a commented block, nor unclosed math, nor a half-typed heading widens an embed.
  vault:
    Post.md: "---\npublish: true\n---\n![[Part#^id]]\n\n![[Part#One]]\n\n![[Part#]]"
    Part.md: "---\npublish: embed\n---\nWrenfallow\n\n%%Gone%%\n\n^id\n\n# One\n\n$$ is money\n\n# Two\n\nWrenfallow\n\n%% Open"
  expect:
    - { note: Post.md, body: "# One\n\n$$ is money\n" }
    - { problem: missing-block, note: Post.md, line: 4 }
    - { problem: missing-heading, note: Post.md, line: 8 }
    - { problem: unclosed-comment, note: Part.md, line: 18 }

- name: formula-opened-in-mid-line
  why: The line that closes such a formula opens no other, so the text after it is still read for comments and links.
  site: *everything
  vault: { Post.md: "So $$\nx = 1\n$$\n\nText %%Wrenfallow%% [[Other]]\n\n$$\ny\n$$", Other.md: Here. }
  expect: [{ note: Post.md, body: "So $$\nx = 1\n$$\n\nText [Other](other.md)\n\n$$\ny\n$$\n" }]

- name: commented-parent-item
  why: The items below one that is commented out stay a list, and do not turn into code.
  site: *everything
  vault: { Post.md: "%%- Gone%%\n\t- See [[Other]]", Other.md: Here. }
  expect: [{ note: Post.md, body: "- See [Other](other.md)\n" }]

- name: comments-after-a-tab-in-a-quote
  why: A tab there is text to some parsers and code to others. Its comment stays private either way.
  site: { select: { folders: ["/"] } }
  vault:
    Post.md: "> \t- One %%Ombrelune%%\n\n> 1. Two\n>\n> \t\t- Three %%Tarnquill%%\n\n> 1. Four\n>\n> \tFive %%Vexmoor%% [[Nowhere]]\n"
  expect:
    - { secret: Ombrelune }
    - { secret: Tarnquill }
    - { secret: Vexmoor }
    - { problem: broken-link, note: Post.md, line: 9 }
