---
layout: null
permalink: /feed.xml
---
{%- include site.html -%}
<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
<id>{{ origin }}{{ base }}</id>
<title>{{ site_name }}</title>
<author><name>{{ site_name }}</name></author>
<link href="{{ origin }}{{ base }}"/>
<link rel="self" href="{{ origin }}{{ base }}feed.xml"/>
<updated>{{ site.time | date_to_xmlschema }}</updated>
{%- for id in data.newest limit: 50 %}{%- assign part = id | slice: 0, 2 | prepend: "notes-" -%}{%- assign note = data[part][id] -%}
{%- assign whole = site.notes | where: "path", note.path | first %}
<entry>
  <id>{{ origin }}{{ note.firstUrl | default: note.url | escape }}</id>
  <title>{{ note.title | escape }}</title>
  <link href="{{ origin }}{{ note.url | escape }}"/>
  <published>{{ note.date }}</published>
  <updated>{{ note.updated | default: note.date }}</updated>
  {%- if note.excerpt != "" %}
  <summary>{{ note.excerpt | escape }}</summary>
  {%- endif %}
  <content type="html" xml:base="{{ origin }}{{ note.url | escape }}">{{ whole.content | xml_escape }}</content>
</entry>
{%- endfor %}
</feed>
