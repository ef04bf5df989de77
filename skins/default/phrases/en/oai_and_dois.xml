<?xml version="1.0" encoding="utf-8"?>
<!-- OAI-PMH and DOIs. -->
<ep:phrases xmlns="http://www.w3.org/1999/xhtml" xmlns:ep="http://eprints.org/ep2/phrases">
  <ep:phrase ref="eprint_fieldname_minted_doi">DOI</ep:phrase>
  <ep:phrase ref="action:reserve_doi">Reserve a DOI</ep:phrase>
  <ep:phrase ref="history:reserve_doi">DOI reserved</ep:phrase>
  <ep:phrase ref="message:doi_reserved">The DOI is reserved.</ep:phrase>
  <ep:phrase ref="ui:doi">DOI</ep:phrase>
  <ep:phrase ref="ui:doi_offer">The archive can give this work a DOI, a lasting identifier to cite it by. If a publisher has given it one, enter that instead.</ep:phrase>
  <ep:phrase ref="ui:doi_reserved">Reserved. You can put it in your files now. It will lead here once the record is approved.</ep:phrase>
  <ep:phrase ref="ui:doi_waiting">The latest change is waiting to be sent to the DOI agency.</ep:phrase>
  <ep:phrase ref="ui:doi_registered">Registered.</ep:phrase>
  <ep:phrase ref="ui:doi_hidden">It still leads here, but the DOI agency no longer lists it.</ep:phrase>
  <ep:phrase ref="ui:doi_failed">Sending it failed, and will be tried again. <ep:pin ref="cause"/></ep:phrase>
  <ep:phrase ref="oai:no_policy">No policy has been stated. Ask &adminemail;.</ep:phrase>
  <ep:phrase ref="oai:unset">Unspecified</ep:phrase>
  <ep:phrase ref="oai:about">This is a reply to a harvester, in OAI-PMH 2.0.</ep:phrase>
  <ep:phrase ref="oai:download">Download its XML</ep:phrase>
  <ep:phrase ref="oai:Identify">About</ep:phrase>
  <ep:phrase ref="oai:ListMetadataFormats">Formats</ep:phrase>
  <ep:phrase ref="oai:ListSets">Sets</ep:phrase>
  <ep:phrase ref="oai:ListIdentifiers">Identifiers</ep:phrase>
  <ep:phrase ref="oai:ListRecords">Records</ep:phrase>
  <ep:phrase ref="oai:GetRecord">Record</ep:phrase>
  <ep:phrase ref="oai:deleted">Deleted</ep:phrase>
  <ep:phrase ref="oai:next">Next page</ep:phrase>
  <ep:phrase ref="oai:last">This is the last page.</ep:phrase>
</ep:phrases>
