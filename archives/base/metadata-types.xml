<?xml version="1.0" encoding="utf-8"?>
<metadatatypes>
  <dataset name="security">
    <type name="public"/>
    <type name="validuser"/>
    <type name="staffonly"/>
  </dataset>
  <dataset name="document">
    <field name="formatdesc"/>
    <field name="security"/>
    <field name="date_embargo"/>
    <field name="format"/>
    <field name="language"/>
  </dataset>
  <dataset name="user">
    <field name="username"/>
    <field name="email"/>
    <field name="usertype"/>
    <field name="lang"/>
    <field name="hidepage"/>
    <field name="password"/>
    <type name="user"/>
    <type name="editor" extend="yes">
      <field name="editperms"/>
      <field name="frequency"/>
      <field name="mailempty"/>
    </type>
    <type name="admin" extend="yes">
      <field name="editperms"/>
      <field name="frequency"/>
      <field name="mailempty"/>
    </type>
  </dataset>
  <dataset name="subject">
    <field name="name"/>
    <field name="parents"/>
    <field name="depositable"/>
  </dataset>
</metadatatypes>
