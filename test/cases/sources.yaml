- name: file-properties-go-beside-the-page
  why: Each file that Quarto's build reads is sent, at the top or below a format, and its property follows.
  site: &quarto { generator: quarto, select: { folders: ["/"] } }
  vault:
    Work/Study.qmd: |
      ---
      bibliography: "[[refs.bib]]"
      filters: [lightbox, tidy.lua]
      format:
        html:
          theme: [cosmo, look.scss]
          include-in-header: { file: head.html }
      ---
      As @salt shows.
    Library/refs.bib: "@book{salt}"
    Work/tidy.lua: "return {}"
    tidy.lua: "-- Wrenfallow"
    Work/look.scss: "p {}"
    Work/head.html: "<meta>"
  expect:
    - { attachment: Library/refs.bib, sent: true }
    - { attachment: Work/tidy.lua, sent: true }
    - { attachment: Work/look.scss, sent: true }
    - { attachment: Work/head.html, sent: true }
    - { note: Work/Study.qmd, source: "bibliography: refs-" }
    - { note: Work/Study.qmd, source: "- lightbox\n  - tidy-" }
    - { secret: Wrenfallow }
    - { problems: none }
  then:
    - vault: { Work/Study.qmd: No citations. }
      expect: [{ attachment: Library/refs.bib, sent: false }]

- name: a-dropped-property-sends-no-file
  why: Quarto gets no bibliography from a plain note, nor from a property that the site drops.
  site: { generator: quarto, select: { folders: ["/"] }, dropProperties: [csl] }
  vault:
    Plain.md: "---\nbibliography: refs.bib\n---\nText"
    Study.qmd: "---\ncsl: own.csl\n---\nText"
    refs.bib: Wrenfallow
    own.csl: Ombrelune
  expect: [{ secret: Wrenfallow }, { secret: Ombrelune }]

- name: files-that-cannot-be-sent
  why: An excluded file, a note, a missing file and a pattern each get a warning. A path from the root is the site's own.
  site: { generator: quarto, select: { exclude: [Diary] } }
  vault:
    Study.qmd: |
      ---
      publish: true
      bibliography: [Diary/refs.bib, /site.bib]
      include-after-body: Thoughts.md
      csl: apa.csl
      resources: ["*.csv"]
      ---
      Text
    Diary/refs.bib: Wrenfallow
    Thoughts.md: Ombrelune
  expect:
    - { note: Study.qmd, property: bibliography, is: [/site.bib] }
    - { note: Study.qmd, property: include-after-body, is: null }
    - { problem: private-attachment, line: 3 }
    - { problem: private-attachment, line: 4 }
    - { problem: missing-attachment, line: 5, mentions: apa.csl }
    - { problem: missing-attachment, line: 6, mentions: List each file }
    - { secret: Wrenfallow }
    - { secret: Ombrelune }
    - { secret: Diary }

- name: resources-keep-their-names-in-a-bundle
  why: A cell reads its data by name, and data that is not listed stays in the vault.
  site: { generator: quarto, select: { folders: ["/"] }, bundle: true }
  vault:
    Study.qmd: |
      ---
      resources: [data/rain.csv]
      ---
      ```{r}
      read.csv("data/rain.csv")
      read.csv('names.csv')
      ```
    data/rain.csv: "1,2"
    names.csv: Wrenfallow
  expect:
    - { file: posts/study/data/rain.csv, is: "1,2" }
    - { problem: missing-attachment, line: 6, mentions: names.csv }
    - { secret: Wrenfallow }
  then:
    - vault: { data/rain.csv: "3,4" }
      expect: [{ file: posts/study/data/rain.csv, is: "3,4" }]
    - args: [unpublish, Study.qmd]
      expect: [{ file: posts/study/data/rain.csv, is: null }]

- name: resources-of-two-pages-stay-two
  why: Without bundles, pages share a folder, so their files are named by content, and a cell that reads one is warned.
  site: { generator: quarto, select: { folders: ["/"] }, route: "{slug}" }
  vault:
    A/One.qmd: "---\nresources: rain.csv\n---\n```{r}\nread.csv('rain.csv')\n```"
    B/Two.qmd: "---\nresources: rain.csv\n---\nText"
    A/rain.csv: "1"
    B/rain.csv: "2"
  expect:
    - { attachment: A/rain.csv, sent: true }
    - { attachment: B/rain.csv, sent: true }
    - { problem: missing-attachment, note: A/One.qmd, mentions: bundle }

- name: includes-are-embeds
  why: An included note follows the rules of an embed at any depth, and any other file goes along.
  site: { generator: quarto }
  vault:
    Study.qmd: |
      ---
      publish: true
      ---
      {{< include parts/_method.qmd >}}

      {{<include "_diary.qmd">}}

      ```python
      {{< include fit.py >}}
      {{< include _diary.qmd >}}
      ```

      `{{< include _scale.md >}}` {{{< include _diary.qmd >}}} {{< video https://example.com/a.mp4 >}}
    parts/_method.qmd: "---\npublish: embed\n---\nWe weighed it. %%Wrenfallow%%\n\n{{< include _scale.md >}}"
    parts/_scale.md: "---\npublish: embed\n---\nOn a scale."
    _diary.qmd: Ombrelune
    fit.py: print(1)
  expect:
    - { note: Study.qmd, source: "We weighed it.\n\nOn a scale.\n\n```python\n{{< include fit-" }
    - { note: Study.qmd, source: "`{{< include _scale.md >}}` {{{< include _diary.qmd >}}} {{< video https://example.com/a.mp4 >}}" }
    - { attachment: fit.py, sent: true }
    - { problem: private-embed, line: 6 }
    - { problem: private-attachment, line: 10 }
    - { secret: Wrenfallow }
    - { secret: Ombrelune }

- name: shortcodes-and-components-of-a-plain-note-send-nothing
  why: They are shown and not run, so they use no file.
  site: *quarto
  vault:
    Plain.md: '{{< include fit.py >}} <Picture photo="a.png" />'
    fit.py: Wrenfallow
    a.png: { image: 1 }
  expect: [{ secret: Wrenfallow }, { attachment: a.png, sent: false }]

- name: figures-with-templates-on
  why: A figure keeps its attributes and the math in its caption, in either syntax.
  site: { generator: quarto, select: { folders: ["/"] }, features: [templates] }
  vault:
    Post.md: |
      ![Height $h_{0}$](a.png){width=300 #fig-x}

      ![[a.png|Depth $d^2$|200]]{#fig-y fig-alt="A {wave}"}
    a.png: { image: 1 }
  expect:
    - { note: Post.md, source: "![Height $h_{0}$](../media/a-" }
    - { note: Post.md, source: ".png){width=300 #fig-x}\n\n![Depth $d^2$](../media/a-" }
    - { note: Post.md, source: ".png){#fig-y fig-alt=\"A {wave}\" width=200}\n" }

- name: files-that-components-name
  why: Every form of a property is read, and words, comments and code are not.
  site: { generator: next, select: { exclude: [Diary] } }
  vault:
    Trip.mdx: |
      ---
      publish: true
      ---
      import hero from "./a.png";
      import { Map } from "../components/map.jsx";

      <Video src="b.png" onEnd={() => go('/')} alt="x.png" />

      <Image src="./c.png" />

      <Gallery
        images={[
          { src: 'd.png', caption: "It's wet" },

          { src: `e.png` },
        ]}
      />

      <Card href="Other.md" cover="Diary/y.png" icon="gone.png" logo="/logo.png" />

      It's "x.png", or `<Picture photo="x.png" />`. {/* "x.png" */}
    Other.md: "---\npublish: true\n---\nText"
    a.png: { image: 1 }
    b.png: { image: 2 }
    c.png: { image: 3 }
    d.png: { image: 4 }
    e.png: { image: 5 }
    x.png: { image: 6 }
    Diary/y.png: { image: 7 }
  expect:
    - { attachment: a.png, sent: true }
    - { attachment: b.png, sent: true }
    - { attachment: c.png, sent: true }
    - { attachment: d.png, sent: true }
    - { attachment: e.png, sent: true }
    - { attachment: x.png, sent: false }
    - { attachment: Diary/y.png, sent: false }
    - { note: Trip.mdx, source: 'import hero from "./a-' }
    - { note: Trip.mdx, source: 'from "../components/map.jsx"' }
    - { note: Trip.mdx, source: '<Image src="/media/c-' }
    - { note: Trip.mdx, source: '<Card href="/posts/other" cover="" icon="gone.png" logo="/logo.png" />' }
    - { problem: private-attachment, line: 19 }
    - { problem: missing-attachment, line: 19, mentions: gone.png }

- name: excerpts-hold-no-source
  why: An excerpt is what a reader sees, unless the note has its own.
  site: { generator: next, select: { folders: ["/"] }, defaults: { summary: "{excerpt}" } }
  vault:
    Trip.mdx: |
      import { Map } from '../components/map'

      export function Note() {
        const a = 1;

        const b = 2;

        return <p>It's {a > b}</p>;
      }

      {/* don't show */}

      <Map
        at={[1, 2]}

        zoom={3} />

      We <Term of={{ a: ">" }}>sailed</Term> at `{dawn}` \{really\}.
    Own.mdx: "---\nexcerpt: In short.\n---\nAt length."
  expect:
    - { note: Trip.mdx, property: summary, is: "We sailed at {dawn} {really}." }
    - { note: Own.mdx, property: summary, is: In short. }

- name: comments-that-the-site-reads
  why: Only an HTML comment that a pattern matches whole is sent, and only on a page of that section.
  site:
    select: { folders: ["/"] }
    sections: [{ folder: Talks, keepComments: ['\.(slide|element):.*', more] }]
  vault:
    Talks/Tides.md: |
      <!-- .slide: data-background="#fff" -->
      # Tides

      - One <!-- .element: class="fragment" -->

      <!--more-->

      <!-- no more of Wrenfallow --> <!-- .slide: %%Ombrelune%% -->
      %% <!-- .slide: Quillmere --> %%

      `<!--more-->`

      <div>
      <!--more-->
      </div>
    Post.md: "<!--more-->\n\n![[Tides]]"
  expect:
    - note: Talks/Tides.md
      source: "<!-- .slide: data-background=\"#fff\" -->\n# Tides\n\n- One <!-- .element: class=\"fragment\" -->\n\n<!--more-->\n\n`<!--more-->`\n"
    - { problem: unrenderable, note: Talks/Tides.md, line: 14 }
    - { note: Post.md, sourceLacks: "<!-- ." }
    - { note: Post.md, sourceLacks: "\n<!--more" }
    - { secret: Wrenfallow }
    - { secret: Ombrelune }
    - { secret: Quillmere }

- name: a-date-keeps-its-quotes
  why: The site's own code reads a date in quotes as text, and one without as a date.
  site: { generator: next, select: { folders: ["/"] } }
  vault:
    Post.md: "---\ndate: \"2026-03-02\"\nupdated: 2026-03-04\n---\nHello."
  expect: [{ note: Post.md, source: "date: \"2026-03-02\"\nupdated: 2026-03-04\n" }]
