name: Publish
on:
  schedule:
    - cron: "17 6 * * *" # Daily, in UTC.
  workflow_dispatch:
permissions:
  contents: read
concurrency: publish
jobs:
  publish:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - run: npm install --global "$PACKAGE"
        env:
          PACKAGE: ${{ vars.PRESSROOM_PACKAGE }}
      - run: pressroom publish
        env:
          PRESSROOM_TOKEN: ${{ secrets.PRESSROOM_TOKEN }}
