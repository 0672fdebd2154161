- name: markdown-inside-a-font-tag-on-jekyll
  why: Reading view renders the text between inline tags. Jekyll leaves what is inside font, mark, u and s as it is, so the reader sees asterisks, and the link syntax that Pressroom wrote.
  site: { generator: jekyll, select: { folders: ["/"] } }
  vault:
    Hives.md: |
      Always wear <font color="#cc5500">**gloves**</font> here.

      Order frames from <font color="#0055cc">https://example.com/frames</font> in March.
  expect:
    - { note: Hives.md, css: "strong, b", text: gloves }
    - { note: Hives.md, sourceLacks: '<font color="#cc5500">**' }
    - { note: Hives.md, sourceLacks: '<font color="#0055cc">[' }

- name: line-that-starts-with-a-font-tag-on-jekyll
  why: A sentence that starts with a coloured word is one paragraph. Jekyll takes a font tag at the start of a block for a block of HTML, and starts a new paragraph after it.
  site: { generator: jekyll, select: { folders: ["/"] } }
  vault:
    Terms.md: |
      Some words first.

      <font color="#228833">Propolis</font> is the glue that bees make.
  expect:
    - { note: Terms.md, css: p, text: Propolis is the glue that bees make. }
    - { note: Terms.md, sourceLacks: "\n\n<font" }

- name: table-without-quote-marks-in-a-callout
  why: Lines directly below a callout belong to it without quote marks, a table below its heading too, so folded answers stay folded.
  site: { select: { folders: ["/"] } }
  vault:
    Riddles.md: |
      > [!question]- Answers
      > #### Round one
      | Riddle | Answer |
      | --- | --- |
      | First | A shadow |

      No peeking.
  expect:
    - { note: Riddles.md, css: "details td", text: A shadow }
    - { note: Riddles.md, css: details, text: No peeking., count: 0 }

- name: table-of-one-row-on-jekyll
  why: A table with a header and no other row is a table. Jekyll shows it as pipes and dashes.
  site: { generator: jekyll, select: { folders: ["/"] } }
  vault:
    Knots.md: |
      Learn this one first.

      | Bowline | A loop that does not slip |
      | --- | --- |

      Then the others.
  expect:
    - { note: Knots.md, css: "th, td", text: Bowline }
    - { note: Knots.md, sourceLacks: "--- |\n\nThen the others." }

- name: code-that-starts-with-a-space-on-jekyll
  why: A code span may start with a space. Jekyll takes a lone backtick between spaces for text, so the next backticks pair wrongly and the prose between them becomes code.
  site: { generator: jekyll, select: { folders: ["/"] } }
  vault:
    Shell.md: |
      Type ` history` with its space, and then `clear` to finish.
  expect:
    - { note: Shell.md, css: code, text: history }
    - { note: Shell.md, css: code, text: clear }
    - { note: Shell.md, sourceLacks: "Type ` history" }

- name: option-keeps-its-two-hyphens-on-jekyll
  why: Obsidian shows an option's two hyphens as typed. Jekyll makes one dash of them, and the command no longer works when it is copied.
  site: { generator: jekyll, select: { folders: ["/"] } }
  vault:
    Backup.md: |
      Run rsync --archive every Friday.
  expect:
    - { note: Backup.md, shows: rsync --archive every Friday. }
    - { note: Backup.md, sourceLacks: "rsync --archive every" }

- name: footnote-label-with-a-space-on-hugo
  why: A label with a space is no footnote in Obsidian, and the real footnotes keep their text. Hugo reads it as a footnote inside a footnote, and empties all of the page's footnotes.
  site: { generator: hugo, select: { folders: ["/"] } }
  vault:
    Wool.md: |
      Merino is fine.[^fibre] Romney is not.[^old breed]

      [^fibre]: Under twenty microns.
      [^old breed]: It comes from the marsh.
  expect:
    - { note: Wool.md, shows: Under twenty microns. }
    - { note: Wool.md, sourceLacks: "  [^old breed]: It" }

- name: bar-in-an-inline-array-on-jekyll
  why: A pipe among an array's columns draws a line. Written as \vert, MathJax drops the line and reads its "r" as a column.
  site: { generator: jekyll, features: [math], select: { folders: ["/"] } }
  vault:
    Rows.md: |
      Reduce $\left[\begin{array}{cc|c} 2 & 1 & 5 \end{array}\right]$ by hand.
  expect:
    - { note: Rows.md, shows: by hand. }
    - { note: Rows.md, source: array }
    - { note: Rows.md, sourceLacks: 'cc\vert' }

- name: comment-between-two-blocks
  why: A comment that ends a block in Obsidian still does once it is gone.
  site: { select: { folders: ["/"] } }
  vault:
    A.md: "One\n<!-- note -->\nTwo\n%%\nfirst\n\nsecond\n%%\nThree\n\n> Four\n<!-- note -->\nFive\n"
  expect:
    - { note: A.md, body: "One\n\nTwo\n\nThree\n\n> Four\n\nFive\n" }

- name: fence-closed-loosely
  why: A closer that has a tab before it, or a no-break space after it, would leave the fence open on the site.
  site: { select: { folders: ["/"] } }
  vault:
    Tab.md: "```\ncode\n\t```"
    Space.md: "```\ncode\n```\u00a0"
    Both.md: "![[Tab]]\n\nBetween\n\n![[Space]]\n\nAfter"
  expect:
    - { note: Both.md, css: p, text: Between }
    - { note: Both.md, css: p, text: After }
