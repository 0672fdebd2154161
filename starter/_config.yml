# Pressroom's settings, under "Look", take the place of these four once a note is published.
title: "Notes"
accent: "#b5482a"
description: ""
lang: en

# Once a note is published, the theme follows the address in Pressroom's settings.
url: ""
baseurl: ""

# The theme needs the rest as it is.
collections:
  notes: { output: true }
defaults:
  - scope: { path: "" }
    values: { layout: default }
  # Or Jekyll would take a name such as 10-20-30-rule.md for a date, and fail.
  - scope: { path: "", type: notes }
    values: { date: "1970-01-01" }
include: [_pages]
exclude: [README.md, Gemfile, Gemfile.lock, vendor]
future: true
excerpt_separator: ""
relative_links: { enabled: false }
titles_from_headings: { enabled: false }
