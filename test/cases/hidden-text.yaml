- name: link-definitions
  why: A definition is sent only for a link that is sent, and a link above or below it still works.
  site: &site { select: { folders: ["/"] }, index: { search: search.json }, defaults: { description: "{excerpt}" } }
  vault:
    Post.md: |
      [early]: https://example.com/early

      [One][a], [two][early] and a note[^n]. %%[Budget][b]%%
      <!-- drafts -->
      [c]: https://example.com/Wrenfallow

      [a]: https://example.com/a
      [a]: https://example.com/Wrenfallow
      [b]: https://example.com/Wrenfallow
      [d]: https://example.com/d
      [e]: https://example.com/Wrenfallow

      [^n]: See [three][d].

      [^unused]: See [four][e].
  expect:
    - { secret: Wrenfallow }
    - { note: Post.md, source: "[One][a]" }
    - { note: Post.md, link: One, href: "https://example.com/a" }
    - { note: Post.md, link: two, href: "https://example.com/early" }
    - { note: Post.md, link: three, href: "https://example.com/d" }

- name: addresses-on-this-computer
  why: In every form, a local address leaves only its label, in an embed and in the index too.
  site: *site
  vault:
    Host.md: "![[Post]]"
    Post.md: |
      [One](file:///Users/Wrenfallow/a.pdf "Wrenfallow") [two](<C:\Users\Wrenfallow\a b.pdf>) [three][r]
      [four](file:///Users/me/My Wrenfallow (2)/a.pdf) [five](/Users/Wrenfallow/a.pdf) [six](zotero://select/Wrenfallow)
      <file:///home/me/My Wrenfallow/a> <obsidian://open?vault=Wrenfallow> obsidian://search?query=Wrenfallow.
      ![a](app://local/Wrenfallow/a.png) [file:///Wrenfallow](file:///Wrenfallow) [[obsidian://open?vault=Wrenfallow]]
      [D:\Wrenfallow\a.pdf](D:\Wrenfallow\a.pdf) <a href="vscode://file/Wrenfallow">seven</a>

      <div style="background: url(file:///Wrenfallow/a.png)">
      <img src="file:///Wrenfallow/a.png"> file:///Wrenfallow/b eight
      </div>

      ```mermaid
      click A "obsidian://open?vault=Wrenfallow"
      ```

      [r]: file:///Wrenfallow
  expect:
    - { secret: Wrenfallow }
    - { note: Host.md, shows: One two three four five six }
    - { note: Post.md, shows: seven eight }
    - { problem: local-address, note: Post.md, line: 4 }

- name: addresses-that-only-look-local
  why: Code, a scheme's name, a vault's own Users folder and addresses that work for every reader all stay.
  site: *site
  vault:
    Users/Ada/Guide.md: Guide.
    Post.md: |
      Use file:// or `file:///etc/hosts` in C:\Temp. [Guide](/Users/Ada/Guide.md) [Serve](http://localhost:1313/)
      [Plugin](obsidian://show-plugin?id=pressroom)
  expect:
    - { problems: none }
    - { note: Post.md, shows: 'Use file:// or file:///etc/hosts in C:\Temp.' }
    - { note: Post.md, link: Guide, to: Users/Ada/Guide.md }
    - { note: Post.md, link: Serve, href: "http://localhost:1313/" }
    - { note: Post.md, link: Plugin, href: "obsidian://show-plugin?id=pressroom" }

- name: obsidian-address-of-a-note
  why: It is a link to that note's page, and names nothing of a note that has none.
  site: *site
  vault:
    Trips/Oslo trip.md: "## Hotels"
    Wrenfallow/Ombrelune.md: "---\npublish: false\n---\n"
    Post.md: |
      [Hotels](obsidian://open?vault=Wrenfallow&file=Trips%2FOslo%20trip%23Hotels) obsidian://vault/Wrenfallow/Oslo%20trip
      [Mine](obsidian://open?vault=Wrenfallow&file=Wrenfallow%2FOmbrelune) <obsidian://open?file=Ombrelune>
  expect:
    - { secret: Wrenfallow }
    - { secret: Ombrelune }
    - { note: Post.md, link: Hotels, to: Trips/Oslo trip.md, heading: Hotels }
    - { note: Post.md, link: Oslo trip, to: Trips/Oslo trip.md }
    - { note: Post.md, plain: Mine }

- name: html-that-obsidian-wrote
  why: No attribute of a copied link or embed names a private note, while the author's own attributes stay.
  site: *site
  vault:
    Wrenfallow/Ada.md: "---\npublish: false\n---\n"
    Post.md: |
      <a class="internal-link" data-href="Ada" href="Ada" aria-label="Wrenfallow > Ada" data-link-tags="#Wrenfallow">One</a>
      <span class="internal-embed" src="Wrenfallow/Gone" alt="Wrenfallow/Gone">two</span>
      <span data-path="Wrenfallow/Ada.md" title="And/or" data-size="2">three</span>
  expect:
    - { secret: Wrenfallow }
    - { note: Post.md, source: '<span title="And/or" data-size="2">three' }

- name: hidden-html
  why: What HTML hides is cut like a comment, with its links and embeds.
  site: *site
  vault:
    Wrenfallow.png: { image: 1 }
    Open.md: "Shown.\n\n<div hidden>\n\nWrenfallow"
    Post.md: |
      One<span style="color: red; DISPLAY: none !important"><span>a</span> Wrenfallow</span> two.<style>b { top: 0 }</style>

      <div id="x" hidden>

      Text <div>![[Wrenfallow.png]]</div> `</div>`

      ## Wrenfallow

      </div>

      <template>Wrenfallow</template>

      `<p hidden>code</p>` and <b style="overflow: hidden" aria-hidden="true">three</b>
  expect:
    - { secret: Wrenfallow }
    - { note: Post.md, property: description, is: One two. }
    - { note: Post.md, shows: <p hidden>code</p> and three }
    - { problem: unrenderable, note: Post.md, line: 3 }
    - { problem: unclosed-comment, note: Open.md, line: 3 }

- name: comments-in-a-diagram
  why: Mermaid's comments go, and its directives and labels stay.
  site: *site
  vault:
    Post.md: |
      > ```mermaid
      > %%{init: {"theme": "dark"}}%%
      > graph TD
      >   %% Wrenfallow
      > A["50 %% off"] --> B %% Wrenfallow [x]
      > ```
  expect:
    - note: Post.md
      body: |
        > ```mermaid
        > %%{init: {"theme": "dark"}}%%
        > graph TD
        > A["50 %% off"] --> B
        > ```

- name: html-comments-beside-backslashes-and-dollars
  why: Only one backslash in Markdown escapes a comment, and a pair that stays in math gets a warning.
  site: *site
  vault:
    Post.md: |
      C:\\<!-- Wrenfallow --> and \<!-- shown --> for $5 <!-- Wrenfallow 3$ -->

      <div>C:\<!-- Wrenfallow --></div>

      $a <!-- b --> c$
  expect:
    - { secret: Wrenfallow }
    - { note: Post.md, shows: <!-- shown --> }
    - { problem: comment-mark-kept, note: Post.md, line: 5 }

- name: addresses-and-comments-in-properties
  why: A property loses its local addresses too, and a comment that stays in one gets a warning.
  site: *site
  vault:
    Post.md: |
      ---
      source: obsidian://open?vault=Wrenfallow&file=Diary
      cover: /Users/Wrenfallow/cover.png
      summary: See [the letter](file:///Wrenfallow/a.pdf) <!-- soon -->
      title: ~/.bashrc
      ---
      Hello.
  expect:
    - { secret: Wrenfallow }
    - { note: Post.md, property: title, is: ~/.bashrc }
    - { problem: local-address, line: 2 }
    - { problem: comment-mark-kept, line: 4 }
