name: Pressroom
description: Publishes the marked notes of an Obsidian vault to a static site's repository.
branding:
  icon: send
  color: purple

inputs:
  token:
    description: A token that can write to the site's repository. Several sites can each have PRESSROOM_TOKEN_<ID> in env.
    default: ""
  vault:
    description: The vault's folder in the checkout.
    default: .
  site:
    description: The name or id of one site. The default is every site.
    default: ""
  config:
    description: The settings file. The default is the plugin's data.json in the vault.
    default: ""

outputs:
  report:
    description: The path of the JSON report.
    value: ${{ runner.temp }}/pressroom-report.json

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v5
      with:
        node-version: 24
        package-manager-cache: false
    - name: Build Pressroom
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --ignore-scripts --no-audit --no-fund && npm run build
    # A cache cannot be changed, so each run saves a new one and restores the latest.
    - name: Restore what earlier runs published
      uses: actions/cache/restore@v5
      with:
        path: ${{ runner.temp }}/pressroom-memory
        key: pressroom-${{ inputs.vault }}-${{ inputs.site }}-run-${{ github.run_id }}-${{ github.run_attempt }}
        restore-keys: pressroom-${{ inputs.vault }}-${{ inputs.site }}-run-
    - name: Publish
      shell: bash
      env:
        PRESSROOM_TOKEN: ${{ inputs.token || env.PRESSROOM_TOKEN }}
        XDG_STATE_HOME: ${{ runner.temp }}/pressroom-memory
        REPORT: ${{ runner.temp }}/pressroom-report.json
        VAULT: ${{ inputs.vault }}
        SITE: ${{ inputs.site }}
        CONFIG: ${{ inputs.config }}
      run: node "$GITHUB_ACTION_PATH/scripts/action.mjs"
    # A run in which one note has an error has still published the others.
    - name: Save what this run published
      if: always()
      uses: actions/cache/save@v5
      with:
        path: ${{ runner.temp }}/pressroom-memory
        key: pressroom-${{ inputs.vault }}-${{ inputs.site }}-run-${{ github.run_id }}-${{ github.run_attempt }}
