<?xml version="1.0" encoding="utf-8"?>
<!-- OAI-PMH and DOIs. This German text is model-translated. -->
<ep:phrases xmlns="http://www.w3.org/1999/xhtml" xmlns:ep="http://eprints.org/ep2/phrases">
  <ep:phrase ref="eprint_fieldname_minted_doi">DOI</ep:phrase>
  <ep:phrase ref="action:reserve_doi">DOI reservieren</ep:phrase>
  <ep:phrase ref="history:reserve_doi">DOI reserviert</ep:phrase>
  <ep:phrase ref="message:doi_reserved">Der DOI ist reserviert.</ep:phrase>
  <ep:phrase ref="ui:doi">DOI</ep:phrase>
  <ep:phrase ref="ui:doi_offer">Das Archiv kann diesem Werk einen DOI geben, eine dauerhafte Kennung zum Zitieren. Hat ein Verlag schon einen vergeben, tragen Sie stattdessen diesen ein.</ep:phrase>
  <ep:phrase ref="ui:doi_reserved">Reserviert. Sie können ihn schon in Ihre Dateien aufnehmen. Er führt hierher, sobald der Eintrag freigegeben ist.</ep:phrase>
  <ep:phrase ref="ui:doi_waiting">Die letzte Änderung wartet auf die Übermittlung an die DOI-Agentur.</ep:phrase>
  <ep:phrase ref="ui:doi_registered">Registriert.</ep:phrase>
  <ep:phrase ref="ui:doi_hidden">Er führt weiterhin hierher, wird aber von der DOI-Agentur nicht mehr verzeichnet.</ep:phrase>
  <ep:phrase ref="ui:doi_failed">Die Übermittlung ist fehlgeschlagen und wird wiederholt. <ep:pin ref="cause"/></ep:phrase>
  <ep:phrase ref="oai:no_policy">Es wurde keine Richtlinie angegeben. Fragen Sie &adminemail;.</ep:phrase>
  <ep:phrase ref="oai:unset">Nicht angegeben</ep:phrase>
  <ep:phrase ref="oai:about">Dies ist eine Antwort an einen Harvester in OAI-PMH 2.0.</ep:phrase>
  <ep:phrase ref="oai:download">XML herunterladen</ep:phrase>
  <ep:phrase ref="oai:Identify">Über das Archiv</ep:phrase>
  <ep:phrase ref="oai:ListMetadataFormats">Formate</ep:phrase>
  <ep:phrase ref="oai:ListSets">Sets</ep:phrase>
  <ep:phrase ref="oai:ListIdentifiers">Kennungen</ep:phrase>
  <ep:phrase ref="oai:ListRecords">Einträge</ep:phrase>
  <ep:phrase ref="oai:GetRecord">Eintrag</ep:phrase>
  <ep:phrase ref="oai:deleted">Gelöscht</ep:phrase>
  <ep:phrase ref="oai:next">Nächste Seite</ep:phrase>
  <ep:phrase ref="oai:last">Dies ist die letzte Seite.</ep:phrase>
</ep:phrases>
