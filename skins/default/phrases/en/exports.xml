<?xml version="1.0" encoding="utf-8"?>
<ep:phrases xmlns="http://www.w3.org/1999/xhtml" xmlns:ep="http://eprints.org/ep2/phrases">
  <ep:phrase ref="format:bibtex">BibTeX</ep:phrase>
  <ep:phrase ref="format:ris">RIS</ep:phrase>
  <ep:phrase ref="format:endnote">EndNote</ep:phrase>
  <ep:phrase ref="format:csl-json">CSL-JSON</ep:phrase>
  <ep:phrase ref="format:dc">Dublin Core</ep:phrase>
  <ep:phrase ref="format:mets">METS</ep:phrase>
  <ep:phrase ref="format:uketd_dc">UKETD_DC</ep:phrase>
  <ep:phrase ref="format:mods">MODS</ep:phrase>
  <ep:phrase ref="format:datacite">DataCite</ep:phrase>
  <ep:phrase ref="format:json-ld">JSON-LD</ep:phrase>
  <ep:phrase ref="problem:no_field_for">The archive has no field for these, so they were left out: <ep:pin ref="names"/>.</ep:phrase>
  <ep:phrase ref="ui:cite_styles">Style:</ep:phrase>
  <ep:phrase ref="style:apa">APA</ep:phrase>
  <ep:phrase ref="style:chicago">Chicago</ep:phrase>
  <ep:phrase ref="style:harvard">Harvard</ep:phrase>
  <ep:phrase ref="style:ieee">IEEE</ep:phrase>
  <ep:phrase ref="style:mla">MLA</ep:phrase>
  <ep:phrase ref="style:vancouver">Vancouver</ep:phrase>
</ep:phrases>
