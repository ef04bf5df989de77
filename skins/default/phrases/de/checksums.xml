<?xml version="1.0" encoding="utf-8"?>
<ep:phrases xmlns="http://www.w3.org/1999/xhtml" xmlns:ep="http://eprints.org/ep2/phrases">
  <ep:phrase ref="mail:damaged_files_subject">&archivename;: Dateien sind beschädigt oder fehlen</ep:phrase>
  <ep:phrase ref="mail:damaged_files_body"><p>Alle Dateien wurden mit ihrer Prüfsumme verglichen. Beschädigt oder nicht vorhanden: <ep:pin ref="count"/>. Hier stehen bis zu 50 davon.</p><p><ep:pin ref="files"/></p><p>So holen Sie sie aus einer Sicherung zurück: eprints check --repair --from SICHERUNG</p></ep:phrase>
</ep:phrases>
