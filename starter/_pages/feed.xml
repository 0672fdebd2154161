---
layout: null
permalink: /feed.xml
---
{%- include site.html -%}
<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
<id>{{ origin }}{{ base }}</id>
<title>{{ site.title | escape }}</title>
<author><name>{{ site.title | escape }}</name></author>
<link href="{{ origin }}{{ base }}"/>
<link rel="self" href="{{ origin }}{{ base }}feed.xml"/>
<updated>{{ site.time | date_to_xmlschema }}</updated>
{%- for path in nav.newest limit: 50 %}{% assign note = nav.pages[path] %}
<entry>
  <id>{{ origin }}{{ note.url | escape }}</id>
  <title>{{ note.title | escape }}</title>
  <link href="{{ origin }}{{ note.url | escape }}"/>
  <published>{{ note.date }}</published>
  <updated>{{ note.updated | default: note.date }}</updated>
  <summary>{{ note.excerpt | escape }}</summary>
</entry>
{%- endfor %}
</feed>
