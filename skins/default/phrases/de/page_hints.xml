<?xml version="1.0" encoding="utf-8"?>
<!-- This German text is model-translated and has not been checked by a native speaker. -->
<ep:phrases xmlns="http://www.w3.org/1999/xhtml" xmlns:ep="http://eprints.org/ep2/phrases">
  <ep:phrase ref="title:contents">Alle Dateien</ep:phrase>
  <ep:phrase ref="title:their_profile">Profil von <ep:pin ref="username"/></ep:phrase>
  <ep:phrase ref="action:copy">Literaturangabe kopieren</ep:phrase>
  <ep:phrase ref="action:copied">Kopiert</ep:phrase>
  <ep:phrase ref="action:elsewhere">Zur Originalquelle</ep:phrase>
  <ep:phrase ref="action:read_here">PDF lesen</ep:phrase>
  <ep:phrase ref="ui:direction">ltr</ep:phrase>
  <ep:phrase ref="ui:preview">Vorschau</ep:phrase>
  <ep:phrase ref="ui:embargoed">Gesperrt bis <ep:pin ref="date"/></ep:phrase>
  <ep:phrase ref="ui:file_name">Teil eines Dateinamens</ep:phrase>
  <ep:phrase ref="ui:no_such_files">Kein Dateiname enthält das. Versuchen Sie es mit weniger Buchstaben.</ep:phrase>
  <ep:phrase ref="ui:depositing">Einreichen</ep:phrase>
  <ep:phrase ref="ui:editing">Redaktion</ep:phrase>
  <ep:phrase ref="ui:administration">Verwaltung</ep:phrase>
  <ep:phrase ref="ui:new_deposit">Neue Einreichung</ep:phrase>
  <ep:phrase ref="ui:start_empty">Sie können auch ohne beides beginnen.</ep:phrase>
  <ep:phrase ref="ui:no_depositing">Mit diesem Konto können Sie nichts einreichen. Wenn das nicht stimmen kann, schreiben Sie an <a href="mailto:&adminemail;">&adminemail;</a>.</ep:phrase>
  <ep:phrase ref="ui:empty_filter">Keine wartende Einreichung passt dazu. Ändern Sie den Filter oder wählen Sie „Alle zeigen“.</ep:phrase>
  <ep:phrase ref="ui:empty_staff_search">Nichts passt dazu. Ändern Sie die Suche und füllen Sie weniger aus.</ep:phrase>
  <ep:phrase ref="ui:empty_prefix">Hier beginnt nichts so. Versuchen Sie es mit weniger Buchstaben.</ep:phrase>
  <ep:phrase ref="ui:no_choices">Hier gibt es noch nichts auszuwählen.</ep:phrase>
  <ep:phrase ref="ui:to_record">Auf der <ep:pin ref="link">Seite des Eintrags</ep:pin> steht, wer die Datei herunterladen darf und ob Sie eine Kopie anfragen können.</ep:phrase>
  <ep:phrase ref="ui:register_to_deposit">Mit einem Konto können Sie Ihre Arbeiten einreichen.</ep:phrase>
  <ep:phrase ref="ui:register_locally">Um Arbeiten einzureichen, registrieren Sie sich mit Ihrer Adresse bei <ep:pin ref="domain"/>.</ep:phrase>
  <ep:phrase ref="ui:gone_next"><a href="&root;/search">Suchen</a> Sie nach anderen Arbeiten derselben Personen oder fragen Sie bei <a href="mailto:&adminemail;">&adminemail;</a> nach.</ep:phrase>
  <ep:phrase ref="ui:all_files_of">Insgesamt <ep:pin ref="n"/> Dateien</ep:phrase>
  <ep:phrase ref="ui:all_changes">Alle <ep:pin ref="n"/> Änderungen anzeigen</ep:phrase>
  <ep:phrase ref="ui:added_on">Aufgenommen am <ep:pin ref="date"/></ep:phrase>
  <ep:phrase ref="ui:deposited_by">Eingereicht von <ep:pin ref="user"/>.</ep:phrase>
  <ep:phrase ref="ui:reason_optional">Die Angabe ist freiwillig. Die einreichende Person sieht, was Sie schreiben.</ep:phrase>
  <ep:phrase ref="ui:copy_waits">Jemand bittet um eine Kopie. <ep:pin ref="link">Beantworten Sie die Anfrage</ep:pin>.</ep:phrase>
  <ep:phrase ref="ui:to_menu">Weitere Funktionen</ep:phrase>
  <ep:phrase ref="action:export_csv">Als CSV exportieren</ep:phrase>
  <ep:phrase ref="action:become">Zu diesem Konto wechseln</ep:phrase>
</ep:phrases>
