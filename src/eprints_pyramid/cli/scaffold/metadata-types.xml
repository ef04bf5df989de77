<?xml version="1.0" encoding="utf-8"?>
<metadatatypes>
  <!-- Changes to the preset's types and forms. See docs/reference/fields.md.

  <dataset name="eprint">
    <type name="book" extend="yes">
      <field name="colour" required="yes" after="title"/>
    </type>
  </dataset>
  -->
</metadatatypes>
