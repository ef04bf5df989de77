<?xml version="1.0" encoding="utf-8"?>
<ep:phrases xmlns="http://www.w3.org/1999/xhtml" xmlns:ep="http://eprints.org/ep2/phrases">
  <ep:phrase ref="mail:damaged_files_subject">&archivename; has damaged or missing files</ep:phrase>
  <ep:phrase ref="mail:damaged_files_body"><p>Every file has been compared with its checksum. Damaged or missing: <ep:pin ref="count"/>. Up to 50 are listed here.</p><p><ep:pin ref="files"/></p><p>To bring them back from a backup, run: eprints check --repair --from BACKUP</p></ep:phrase>
</ep:phrases>
