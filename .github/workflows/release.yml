name: Release

on:
  push:
    # Obsidian looks for a release whose tag is the manifest's version, with no "v".
    tags: ["[0-9]+.[0-9]+.[0-9]+"]

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/ci.yml

  release:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
      id-token: write
      attestations: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - name: Check that the tag is the manifest's version
        run: test "$(node -p 'require("./manifest.json").version')" = "$GITHUB_REF_NAME"
      - run: npm ci
      - run: npm run build
      - run: npm pack
      - name: Check that a fresh build gives the same main.js
        run: |
          mkdir "$RUNNER_TEMP/fresh"
          git archive HEAD | tar -x -C "$RUNNER_TEMP/fresh"
          (cd "$RUNNER_TEMP/fresh" && npm ci && npm run build)
          cmp main.js "$RUNNER_TEMP/fresh/main.js"
      - uses: actions/attest@v4
        with:
          subject-path: |
            main.js
            manifest.json
            styles.css
      - name: Make the release
        env:
          GH_TOKEN: ${{ github.token }}
        run: >-
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes
          main.js manifest.json styles.css settings.schema.json pressroom-*.tgz
