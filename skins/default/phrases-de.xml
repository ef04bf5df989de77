<?xml version="1.0" encoding="utf-8"?>
<!-- Everything that the system says. An archive replaces a phrase by giving its own with the same ref.
     This German text is model-translated and has not been checked by a native speaker. -->
<ep:phrases xmlns="http://www.w3.org/1999/xhtml" xmlns:ep="http://eprints.org/ep2/phrases">
  <!-- The archive's own words. These are the first that an archive replaces. -->
  <ep:phrase ref="site_description">Aufsätze, Abschlussarbeiten und Daten, von ihren Autorinnen und Autoren eingereicht und für alle aufbewahrt.</ep:phrase>
  <ep:phrase ref="deposit_agreement_text">Mit dem Absenden bestätigen Sie, dass Sie dieses Werk einreichen dürfen, und Sie erlauben &archivename;, es aufzubewahren und mit den von Ihnen gewählten Zugriffsrechten bereitzustellen.</ep:phrase>
  <ep:phrase ref="mail_sig"><hr/><p>&archivename;<br/>&frontpage;<br/>&adminemail;</p></ep:phrase>
  <ep:phrase ref="ui:footer">Fragen? Schreiben Sie an <a href="mailto:&adminemail;">&adminemail;</a>. Die Metadaten dieses Repositoriums sind über <a href="&root;/cgi/oai2?verb=Identify">OAI-PMH</a> und die <a href="&root;/api">JSON-API</a> abrufbar.</ep:phrase>
  <ep:phrase ref="ui:register">Konten legt die Verwaltung des Archivs an. Schreiben Sie dazu an <a href="mailto:&adminemail;">&adminemail;</a>.</ep:phrase>

  <!-- Page titles -->
  <ep:phrase ref="title:advanced_search">Erweiterte Suche</ep:phrase>
  <ep:phrase ref="title:batch">Alle bearbeiten</ep:phrase>
  <ep:phrase ref="title:buffer">Prüfliste</ep:phrase>
  <ep:phrase ref="title:copy">Ihre Kopie</ep:phrase>
  <ep:phrase ref="title:delete">Diesen Entwurf löschen?</ep:phrase>
  <ep:phrase ref="title:details">Werk beschreiben</ep:phrase>
  <ep:phrase ref="title:document">Die Dateien dieses Dokuments</ep:phrase>
  <ep:phrase ref="title:files">Dateien hinzufügen</ep:phrase>
  <ep:phrase ref="title:gone">Dieser Eintrag wurde zurückgezogen</ep:phrase>
  <ep:phrase ref="title:history">Verlauf</ep:phrase>
  <ep:phrase ref="title:latest">Neuzugänge</ep:phrase>
  <ep:phrase ref="title:links">Bezüge zu anderen Einträgen</ep:phrase>
  <ep:phrase ref="title:login">Anmelden</ep:phrase>
  <ep:phrase ref="title:new_subject">Neues Fachgebiet</ep:phrase>
  <ep:phrase ref="title:profile">Ihr Profil</ep:phrase>
  <ep:phrase ref="title:request">Kopie anfragen</ep:phrase>
  <ep:phrase ref="title:search">Suche</ep:phrase>
  <ep:phrase ref="title:staff_search">Alle Einträge durchsuchen</ep:phrase>
  <ep:phrase ref="title:status">Status</ep:phrase>
  <ep:phrase ref="title:subjects">Fachgebiete</ep:phrase>
  <ep:phrase ref="title:type">Werk einreichen</ep:phrase>
  <ep:phrase ref="title:user_search">Konten durchsuchen</ep:phrase>
  <ep:phrase ref="title:view">Blättern nach <ep:pin ref="view"/></ep:phrase>
  <ep:phrase ref="title:view_records"><ep:pin ref="view"/>: <ep:pin ref="value"/></ep:phrase>
  <ep:phrase ref="title:views">Blättern</ep:phrase>
  <ep:phrase ref="title:workspace">Ihre Einreichungen</ep:phrase>

  <!-- Buttons -->
  <ep:phrase ref="action:add_below">Untergebiet anlegen</ep:phrase>
  <ep:phrase ref="action:apply">Diese Änderungen ausführen</ep:phrase>
  <ep:phrase ref="action:approve">Freischalten</ep:phrase>
  <ep:phrase ref="action:ask_removal">Entfernung beantragen</ep:phrase>
  <ep:phrase ref="action:back">Zurück</ep:phrase>
  <ep:phrase ref="action:cancel">Abbrechen</ep:phrase>
  <ep:phrase ref="action:clone">Als Vorlage nutzen</ep:phrase>
  <ep:phrase ref="action:decline_removal">Öffentlich lassen</ep:phrase>
  <ep:phrase ref="action:delete">Löschen</ep:phrase>
  <ep:phrase ref="action:deposit">Werk einreichen</ep:phrase>
  <ep:phrase ref="action:done">Fertig</ep:phrase>
  <ep:phrase ref="action:down"><ep:pin ref="row"/> nach unten</ep:phrase>
  <ep:phrase ref="action:download">Herunterladen</ep:phrase>
  <ep:phrase ref="action:edit">Bearbeiten</ep:phrase>
  <ep:phrase ref="action:filter">Filtern</ep:phrase>
  <ep:phrase ref="action:follow">Dem Link folgen</ep:phrase>
  <ep:phrase ref="action:grant">Kopie senden</ep:phrase>
  <ep:phrase ref="action:later">Für später speichern</ep:phrase>
  <ep:phrase ref="action:logout">Abmelden</ep:phrase>
  <ep:phrase ref="action:make_main">Als Hauptdatei</ep:phrase>
  <ep:phrase ref="action:manage">Eintrag verwalten</ep:phrase>
  <ep:phrase ref="action:more">Weitere Zeilen</ep:phrase>
  <ep:phrase ref="action:more_languages">Weitere Sprachen</ep:phrase>
  <ep:phrase ref="action:next">Weiter</ep:phrase>
  <ep:phrase ref="action:preview">Vorschau</ep:phrase>
  <ep:phrase ref="action:refuse">Ablehnen</ep:phrase>
  <ep:phrase ref="action:reject">Ablehnen</ep:phrase>
  <ep:phrase ref="action:remove">Entfernen</ep:phrase>
  <ep:phrase ref="action:reopen">Erneut prüfen</ep:phrase>
  <ep:phrase ref="action:request">Anfrage senden</ep:phrase>
  <ep:phrase ref="action:restore">Zurück in die Prüfliste</ep:phrase>
  <ep:phrase ref="action:retire">Zurückziehen</ep:phrase>
  <ep:phrase ref="action:return">Zurückgeben</ep:phrase>
  <ep:phrase ref="action:revert">Änderung zurücknehmen</ep:phrase>
  <ep:phrase ref="action:save">Speichern</ep:phrase>
  <ep:phrase ref="action:search">Suchen</ep:phrase>
  <ep:phrase ref="action:share">Teilen</ep:phrase>
  <ep:phrase ref="action:show_all">Alle zeigen</ep:phrase>
  <ep:phrase ref="action:start">Beginnen</ep:phrase>
  <ep:phrase ref="action:submit">Zur Prüfung senden</ep:phrase>
  <ep:phrase ref="action:unshare">Nicht mehr teilen</ep:phrase>
  <ep:phrase ref="action:up"><ep:pin ref="row"/> nach oben</ep:phrase>
  <ep:phrase ref="action:upload">Hochladen</ep:phrase>
  <ep:phrase ref="action:version">Neue Version</ep:phrase>
  <ep:phrase ref="action:view">Seite ansehen</ep:phrase>

  <!-- What was done -->
  <ep:phrase ref="message:approve">Freigeschaltet. Der Eintrag ist jetzt öffentlich.</ep:phrase>
  <ep:phrase ref="message:clone">Dies ist ein neuer Entwurf mit den Angaben aus dem anderen Eintrag.</ep:phrase>
  <ep:phrase ref="message:copy_asked">Ihre Anfrage wurde weitergeleitet. Die Antwort erhalten Sie per E-Mail.</ep:phrase>
  <ep:phrase ref="message:delete">Der Entwurf wurde gelöscht.</ep:phrase>
  <ep:phrase ref="message:proposed">Einige Angaben wurden aus Ihrer Datei gelesen. Bitte prüfen Sie sie.</ep:phrase>
  <ep:phrase ref="message:published">Vielen Dank. Ihre Einreichung ist jetzt öffentlich.</ep:phrase>
  <ep:phrase ref="message:reject">Abgelehnt.</ep:phrase>
  <ep:phrase ref="message:removal_asked">Ihr Antrag liegt der Redaktion vor. Bis zur Entscheidung bleibt der Eintrag öffentlich.</ep:phrase>
  <ep:phrase ref="message:reopen">Der Eintrag steht wieder in der Prüfliste und ist nicht mehr öffentlich.</ep:phrase>
  <ep:phrase ref="message:replaced">Eine gleichnamige Datei war schon vorhanden und wurde ersetzt.</ep:phrase>
  <ep:phrase ref="message:request_answered">Ihre Antwort ist unterwegs.</ep:phrase>
  <ep:phrase ref="message:restore">Der Eintrag steht wieder in der Prüfliste.</ep:phrase>
  <ep:phrase ref="message:retire">Der Eintrag wurde zurückgezogen.</ep:phrase>
  <ep:phrase ref="message:return">An die einreichende Person zurückgegeben.</ep:phrase>
  <ep:phrase ref="message:revert">Die Änderung wurde zurückgenommen.</ep:phrase>
  <ep:phrase ref="message:saved">Gespeichert.</ep:phrase>
  <ep:phrase ref="message:subject_deleted">Das Fachgebiet wurde gelöscht.</ep:phrase>
  <ep:phrase ref="message:submit">Vielen Dank. Die Redaktion prüft Ihre Einreichung und benachrichtigt Sie per E-Mail.</ep:phrase>
  <ep:phrase ref="message:version">Dies ist der Entwurf einer neuen Version. Ändern Sie, was abweicht, und fügen Sie die Dateien hinzu.</ep:phrase>
  <ep:phrase ref="history:add_document">Hinzugefügt</ep:phrase>
  <ep:phrase ref="history:add_file">Datei hinzugefügt</ep:phrase>
  <ep:phrase ref="history:approve">Freigeschaltet</ep:phrase>
  <ep:phrase ref="history:ask_removal">Entfernung beantragt</ep:phrase>
  <ep:phrase ref="history:convert">In PDF umgewandelt</ep:phrase>
  <ep:phrase ref="history:convert_failed">Konnte nicht in PDF umgewandelt werden</ep:phrase>
  <ep:phrase ref="history:create">Angelegt</ep:phrase>
  <ep:phrase ref="history:decline_removal">Entfernung abgelehnt</ep:phrase>
  <ep:phrase ref="history:edit">Bearbeitet</ep:phrase>
  <ep:phrase ref="history:grant_copy">Kopie auf Anfrage gesendet</ep:phrase>
  <ep:phrase ref="history:import">Importiert</ep:phrase>
  <ep:phrase ref="history:refuse_copy">Anfrage nach einer Kopie abgelehnt</ep:phrase>
  <ep:phrase ref="history:reject">Abgelehnt</ep:phrase>
  <ep:phrase ref="history:remove_document">Entfernt</ep:phrase>
  <ep:phrase ref="history:remove_file">Datei entfernt</ep:phrase>
  <ep:phrase ref="history:reopen">Erneut in Prüfung genommen</ep:phrase>
  <ep:phrase ref="history:replace_file">Datei ersetzt</ep:phrase>
  <ep:phrase ref="history:restore">Wiederhergestellt</ep:phrase>
  <ep:phrase ref="history:retire">Zurückgezogen</ep:phrase>
  <ep:phrase ref="history:return">Zurückgegeben</ep:phrase>
  <ep:phrase ref="history:revert">Änderung zurückgenommen</ep:phrase>
  <ep:phrase ref="history:share">Geteilt mit</ep:phrase>
  <ep:phrase ref="history:submit">Eingereicht</ep:phrase>
  <ep:phrase ref="history:unshare">Nicht mehr geteilt mit</ep:phrase>

  <!-- Depositing and reviewing -->
  <ep:phrase ref="stage:type">Dokumenttyp</ep:phrase>
  <ep:phrase ref="stage:links">Bezüge</ep:phrase>
  <ep:phrase ref="stage:edit">Angaben</ep:phrase>
  <ep:phrase ref="stage:files">Dateien</ep:phrase>
  <ep:phrase ref="stage:review">Kontrolle</ep:phrase>
  <ep:phrase ref="state:inbox">Der Eintrag ist nicht öffentlich und liegt der Redaktion nicht zur Prüfung vor.</ep:phrase>
  <ep:phrase ref="state:buffer">Der Eintrag wird öffentlich, sobald die Redaktion ihn freischaltet.</ep:phrase>
  <ep:phrase ref="state:archive">Der Eintrag ist für alle auffindbar.</ep:phrase>
  <ep:phrase ref="state:deletion">Der Eintrag ist nicht öffentlich.</ep:phrase>
  <ep:phrase ref="workspace:inbox">Entwürfe</ep:phrase>
  <ep:phrase ref="workspace:buffer">In Prüfung</ep:phrase>
  <ep:phrase ref="workspace:archive">Öffentlich</ep:phrase>
  <ep:phrase ref="workspace:deletion">Abgelehnt oder zurückgezogen</ep:phrase>
  <ep:phrase ref="ui:add_another">Weitere Datei hinzufügen</ep:phrase>
  <ep:phrase ref="ui:add_file">Datei auswählen oder hier ablegen</ep:phrase>
  <ep:phrase ref="ui:add_file_help">Bis zu <ep:pin ref="limit"/> MB. Eine vorhandene Datei mit demselben Namen wird ersetzt.</ep:phrase>
  <ep:phrase ref="ui:add_to_document">Dateien zu diesem Dokument hinzufügen</ep:phrase>
  <ep:phrase ref="ui:add_url">Oder die Webadresse angeben</ep:phrase>
  <ep:phrase ref="ui:choose_type">Um welche Art von Werk handelt es sich?</ep:phrase>
  <ep:phrase ref="ui:copy_asked"><ep:pin ref="name"/> (<ep:pin ref="email"/>) bittet um eine Kopie von <ep:pin ref="document"/>.</ep:phrase>
  <ep:phrase ref="ui:copy_help">Dieser Link ist nur für Sie bestimmt und gilt nur begrenzte Zeit.</ep:phrase>
  <ep:phrase ref="ui:date_form">JJJJ-MM-TT</ep:phrase>
  <ep:phrase ref="ui:days"><ep:pin ref="n"/> Tage</ep:phrase>
  <ep:phrase ref="ui:days_one">ein Tag</ep:phrase>
  <ep:phrase ref="ui:delete_warning">Der Entwurf und seine Dateien lassen sich nicht wiederherstellen.</ep:phrase>
  <ep:phrase ref="ui:depositor">Eingereicht von</ep:phrase>
  <ep:phrase ref="ui:details_help"><ep:pin ref="type"/>. Nur die Pflichtfelder müssen ausgefüllt werden.</ep:phrase>
  <ep:phrase ref="ui:editor_said">Die Redaktion schreibt: <ep:pin ref="reason"/></ep:phrase>
  <ep:phrase ref="ui:empty_buffer">Nichts wartet auf Prüfung. Wie oft Sie über Neues benachrichtigt werden, wählen Sie in Ihrem Profil.</ep:phrase>
  <ep:phrase ref="ui:empty_workspace">Sie haben noch nichts eingereicht. Beginnen Sie oben; Ihre Entwürfe und Einreichungen erscheinen dann hier.</ep:phrase>
  <ep:phrase ref="ui:files_help"><ep:pin ref="description"/></ep:phrase>
  <ep:phrase ref="ui:filter">Liste filtern</ep:phrase>
  <ep:phrase ref="ui:filter_queue">Prüfliste filtern</ep:phrase>
  <ep:phrase ref="ui:folder">Ordner, falls gewünscht</ep:phrase>
  <ep:phrase ref="ui:links_help"><ep:pin ref="type"/>. Die meisten Werke brauchen keine dieser Angaben; Sie können gleich fortfahren.</ep:phrase>
  <ep:phrase ref="ui:lookalikes">Dieses Werk ist vielleicht schon im Repositorium</ep:phrase>
  <ep:phrase ref="ui:main_file">Hauptdatei</ep:phrase>
  <ep:phrase ref="ui:manage_files"><ep:pin ref="n"/> Dateien verwalten</ep:phrase>
  <ep:phrase ref="ui:manage_files_one">Ersetzen oder ergänzen</ep:phrase>
  <ep:phrase ref="ui:not_done">Das wurde nicht ausgeführt</ep:phrase>
  <ep:phrase ref="ui:not_ready">Der Eintrag ist noch nicht fertig</ep:phrase>
  <ep:phrase ref="ui:not_reverted">Die Änderung wurde nicht zurückgenommen</ep:phrase>
  <ep:phrase ref="ui:not_saved">Noch nicht gespeichert. Alle Ihre Eingaben sind noch da.</ep:phrase>
  <ep:phrase ref="ui:older">Ältere Einträge</ep:phrase>
  <ep:phrase ref="ui:orphans">Fachgebiete, deren Obergebiet fehlt</ep:phrase>
  <ep:phrase ref="ui:reason">Begründung</ep:phrase>
  <ep:phrase ref="ui:reason_help">Nur zum Zurückgeben nötig. Die einreichende Person sieht, was Sie schreiben.</ep:phrase>
  <ep:phrase ref="ui:record">Eintrag</ep:phrase>
  <ep:phrase ref="ui:removal_asked">Die einreichende Person hat die Entfernung beantragt: <ep:pin ref="reason"/></ep:phrase>
  <ep:phrase ref="ui:removal_help">Soll der Eintrag zurückgezogen werden, nennen Sie der Redaktion den Grund.</ep:phrase>
  <ep:phrase ref="ui:removals">Anträge auf Entfernung</ep:phrase>
  <ep:phrase ref="ui:replace">Eine Datei ersetzen; Name und Adresse bleiben</ep:phrase>
  <ep:phrase ref="ui:replace_none">Keine</ep:phrase>
  <ep:phrase ref="ui:request_help"><ep:pin ref="document"/> ist nicht frei zugänglich. Ihr Name, Ihre Adresse und Ihre Nachricht gehen an die einreichende Person, die Ihnen einen Link senden kann.</ep:phrase>
  <ep:phrase ref="ui:required">Pflichtfeld</ep:phrase>
  <ep:phrase ref="ui:restricted">Eingeschränkt</ep:phrase>
  <ep:phrase ref="ui:scope">Sie sehen, was in Ihre Zuständigkeit fällt: <ep:pin ref="scope"/></ep:phrase>
  <ep:phrase ref="ui:shared">Geteilt</ep:phrase>
  <ep:phrase ref="ui:sharing">Gemeinsam bearbeiten</ep:phrase>
  <ep:phrase ref="ui:sharing_help">Diese Person kann den Eintrag bis zur Freischaltung sehen und bearbeiten. Einreichen können nur Sie.</ep:phrase>
  <ep:phrase ref="ui:stages">Schritte</ep:phrase>
  <ep:phrase ref="ui:start_with_file">Mit einem PDF beginnen</ep:phrase>
  <ep:phrase ref="ui:start_with_file_help">Wählen Sie es aus oder legen Sie es hier ab. Titel, Namen und DOI werden eingetragen, damit Sie sie nur noch prüfen müssen.</ep:phrase>
  <ep:phrase ref="ui:subject_in_use">Solange es verwendet wird, kann es nicht gelöscht werden.</ep:phrase>
  <ep:phrase ref="ui:system_values">Weitere gespeicherte Werte</ep:phrase>
  <ep:phrase ref="ui:undeclared"><ep:pin ref="name"/> (nicht definiert)</ep:phrase>
  <ep:phrase ref="ui:upload_failed">Diese Datei konnte nicht gesendet werden. Laden Sie die Seite neu und wählen Sie sie noch einmal aus.</ep:phrase>
  <ep:phrase ref="ui:upload_waiting">Die Verbindung wurde unterbrochen. Es geht von selbst weiter.</ep:phrase>
  <ep:phrase ref="ui:waiting"><ep:pin ref="n"/> Einreichungen warten auf Prüfung, die älteste steht oben.</ep:phrase>
  <ep:phrase ref="ui:waiting_one">Eine Einreichung wartet auf Prüfung.</ep:phrase>
  <ep:phrase ref="ui:waiting_since">Wartet seit</ep:phrase>
  <ep:phrase ref="choice:follow_links">Auch Bilder und verlinkte Dateien einer Seite abrufen</ep:phrase>
  <ep:phrase ref="choice:link_only">Nur den Link speichern</ep:phrase>
  <ep:phrase ref="choice:unpack">Zip oder tar.gz entpacken</ep:phrase>
  <ep:phrase ref="choice:convert">Wenn möglich, auch ein PDF erzeugen</ep:phrase>
  <ep:phrase ref="request:name">Ihr Name</ep:phrase>
  <ep:phrase ref="request:email">Ihre E-Mail-Adresse</ep:phrase>
  <ep:phrase ref="request:reason">Nachricht, falls gewünscht</ep:phrase>
  <ep:phrase ref="thread:succeeds">Versionen</ep:phrase>
  <ep:phrase ref="thread:commentary">Kommentare und Antworten</ep:phrase>
  <ep:phrase ref="thread:this">(dieser Eintrag)</ep:phrase>
  <ep:phrase ref="status:records">Einträge</ep:phrase>
  <ep:phrase ref="status:users">Konten</ep:phrase>
  <ep:phrase ref="status:space">Freier Speicherplatz</ep:phrase>
  <ep:phrase ref="status:low">Knapp</ep:phrase>
  <ep:phrase ref="status:jobs">Hintergrundaufgaben</ep:phrase>
  <ep:phrase ref="status:due">Wartend</ep:phrase>
  <ep:phrase ref="status:later">Geplant</ep:phrase>
  <ep:phrase ref="status:failed">Fehlgeschlagen</ep:phrase>
  <ep:phrase ref="status:unindexed">Noch zu indexieren</ep:phrase>
  <ep:phrase ref="status:software">Software</ep:phrase>
  <ep:phrase ref="status:installed">Installiert</ep:phrase>
  <ep:phrase ref="status:absent">Nicht installiert</ep:phrase>
  <ep:phrase ref="status:failure">Eine Aufgabe (<ep:pin ref="kind"/>) ist <ep:pin ref="n"/>-mal fehlgeschlagen und läuft wieder am <ep:pin ref="due"/> UTC: <ep:pin ref="cause"/></ep:phrase>

  <!-- Reading -->
  <ep:phrase ref="ui:all_names">Alle <ep:pin ref="n"/> Namen anzeigen</ep:phrase>
  <ep:phrase ref="ui:all_records">Alle <ep:pin ref="n"/> Einträge</ep:phrase>
  <ep:phrase ref="ui:and"><ep:pin ref="first"/> und <ep:pin ref="last"/></ep:phrase>
  <ep:phrase ref="ui:cite">Zitieren</ep:phrase>
  <ep:phrase ref="ui:details">Angaben</ep:phrase>
  <ep:phrase ref="ui:document">Dokument</ep:phrase>
  <ep:phrase ref="ui:et_al"><ep:pin ref="names"/> et al.</ep:phrase>
  <ep:phrase ref="ui:export">Exportieren:</ep:phrase>
  <ep:phrase ref="ui:files"><ep:pin ref="n"/> Dateien</ep:phrase>
  <ep:phrase ref="ui:files_one">Eine Datei</ep:phrase>
  <ep:phrase ref="ui:gone">Dieser Eintrag war früher im Repositorium verfügbar und wird nicht mehr bereitgestellt:</ep:phrase>
  <ep:phrase ref="ui:kilobytes"><ep:pin ref="n"/> kB</ep:phrase>
  <ep:phrase ref="ui:megabytes"><ep:pin ref="n"/> MB</ep:phrase>
  <ep:phrase ref="ui:gigabytes"><ep:pin ref="n"/> GB</ep:phrase>
  <ep:phrase ref="ui:name"><ep:pin ref="family"/><ep:ifset name="lineage"> <ep:pin ref="lineage"/></ep:ifset><ep:ifset name="given">, <ep:pin ref="given"/></ep:ifset></ep:phrase>
  <ep:phrase ref="ui:newer_version">Es gibt eine neuere Version: <ep:pin ref="citation"/></ep:phrase>
  <ep:phrase ref="ui:no_files">Dieser Eintrag hat keine Dateien.</ep:phrase>
  <ep:phrase ref="ui:not_here">Die Datei liegt hier nicht vor.</ep:phrase>
  <ep:phrase ref="ui:not_public">Diese Seite ist nicht öffentlich. Status: <ep:pin ref="state"/>.</ep:phrase>
  <ep:phrase ref="ui:not_specified">Keine Angabe</ep:phrase>
  <ep:phrase ref="ui:open_access">Open Access</ep:phrase>
  <ep:phrase ref="ui:opens_on">Mit Sperrfrist. Frei zugänglich ab <ep:pin ref="date"/>.</ep:phrase>
  <ep:phrase ref="ui:unspecified">KEINE ANGABE</ep:phrase>
  <ep:phrase ref="ui:untitled">Ohne Titel</ep:phrase>
  <ep:phrase ref="ui:user">Konto</ep:phrase>
  <ep:phrase ref="cite:chapter">Kapitel</ep:phrase>
  <ep:phrase ref="cite:editors">(Hrsg.)</ep:phrase>
  <ep:phrase ref="cite:in">In:</ep:phrase>
  <ep:phrase ref="cite:pages">S.</ep:phrase>
  <ep:phrase ref="format:atom">Atom</ep:phrase>
  <ep:phrase ref="format:json">JSON</ep:phrase>
  <ep:phrase ref="format:rss">RSS</ep:phrase>
  <ep:phrase ref="format:xml">EPrints XML</ep:phrase>
  <ep:phrase ref="boolean:TRUE">Ja</ep:phrase>
  <ep:phrase ref="boolean:FALSE">Nein</ep:phrase>
  <ep:phrase ref="date:day"><ep:pin ref="day"/>. <ep:pin ref="month"/> <ep:pin ref="year"/></ep:phrase>
  <ep:phrase ref="date:month"><ep:pin ref="month"/> <ep:pin ref="year"/></ep:phrase>
  <ep:phrase ref="month:1">Januar</ep:phrase>
  <ep:phrase ref="month:2">Februar</ep:phrase>
  <ep:phrase ref="month:3">März</ep:phrase>
  <ep:phrase ref="month:4">April</ep:phrase>
  <ep:phrase ref="month:5">Mai</ep:phrase>
  <ep:phrase ref="month:6">Juni</ep:phrase>
  <ep:phrase ref="month:7">Juli</ep:phrase>
  <ep:phrase ref="month:8">August</ep:phrase>
  <ep:phrase ref="month:9">September</ep:phrase>
  <ep:phrase ref="month:10">Oktober</ep:phrase>
  <ep:phrase ref="month:11">November</ep:phrase>
  <ep:phrase ref="month:12">Dezember</ep:phrase>

  <!-- Finding -->
  <ep:phrase ref="ui:change_search">Suche ändern</ep:phrase>
  <ep:phrase ref="ui:empty_archive">Hier gibt es noch keine Einträge. <ep:pin ref="link">Melden Sie sich an</ep:pin>, um das erste Werk einzureichen.</ep:phrase>
  <ep:phrase ref="ui:empty_view">Hier ist noch kein Eintrag verzeichnet. <a href="&root;/view/">Blättern Sie anders</a> oder <a href="&root;/search">suchen Sie</a>.</ep:phrase>
  <ep:phrase ref="ui:listed_at">Stand: <ep:pin ref="time"/>.</ep:phrase>
  <ep:phrase ref="ui:merge">Verknüpfung</ep:phrase>
  <ep:phrase ref="ui:next">Weiter</ep:phrase>
  <ep:phrase ref="ui:no_preference">Beliebig</ep:phrase>
  <ep:phrase ref="ui:no_results">Keine Treffer. Versuchen Sie es mit weniger oder anderen Wörtern, oder <ep:pin ref="link">blättern Sie im Repositorium</ep:pin>.</ep:phrase>
  <ep:phrase ref="ui:order">Sortierung</ep:phrase>
  <ep:phrase ref="ui:page_of">Seite <ep:pin ref="page"/> von <ep:pin ref="pages"/></ep:phrase>
  <ep:phrase ref="ui:pages">Seiten</ep:phrase>
  <ep:phrase ref="ui:previous">Zurück</ep:phrase>
  <ep:phrase ref="ui:records"><ep:pin ref="n"/> Einträge</ep:phrase>
  <ep:phrase ref="ui:records_one"><ep:pin ref="n"/> Eintrag</ep:phrase>
  <ep:phrase ref="ui:results"><ep:pin ref="n"/> Treffer</ep:phrase>
  <ep:phrase ref="ui:results_one"><ep:pin ref="n"/> Treffer</ep:phrase>
  <ep:phrase ref="ui:satisfy">Einträge erfüllen</ep:phrase>
  <ep:phrase ref="ui:search_problems">Diese Suche ist nicht möglich</ep:phrase>
  <ep:phrase ref="ui:search_words">Titel, Autor/in, Schlagwort oder DOI</ep:phrase>
  <ep:phrase ref="ui:share_heading">Veröffentlichen Sie Ihr Werk</ep:phrase>
  <ep:phrase ref="ui:share_text">Geben Sie ihm eine dauerhafte Adresse, unter der Interessierte und Suchmaschinen es finden.</ep:phrase>
  <ep:phrase ref="ui:any_field">Wörter in beliebigen Feldern</ep:phrase>
  <ep:phrase ref="ui:batch_changes">Einträge, die sich ändern würden: <ep:pin ref="n"/></ep:phrase>
  <ep:phrase ref="ui:batch_done">Geänderte Einträge: <ep:pin ref="n"/>. Im Verlauf jedes Eintrags lässt sich das zurücknehmen.</ep:phrase>
  <ep:phrase ref="ui:batch_field">Welches Feld?</ep:phrase>
  <ep:phrase ref="ui:batch_refused">Einträge, die unverändert bleiben: <ep:pin ref="n"/></ep:phrase>
  <ep:phrase ref="ui:did_you_mean">Meinten Sie <ep:pin ref="words"/>?</ep:phrase>
  <ep:phrase ref="ui:follow">Abonnieren:</ep:phrase>
  <ep:phrase ref="ui:letters">Anfangsbuchstaben</ep:phrase>
  <ep:phrase ref="ui:narrow">Suche eingrenzen</ep:phrase>
  <ep:phrase ref="ui:other_fields">Alle weiteren Felder</ep:phrase>
  <ep:phrase ref="ui:other_letters">Weitere</ep:phrase>
  <ep:phrase ref="ui:related">Ähnliche Einträge</ep:phrase>
  <ep:phrase ref="ui:staff_search_help">Diese Suche erfasst auch nicht öffentliche Angaben. Ohne Eingabe wird alles aufgelistet.</ep:phrase>
  <ep:phrase ref="ui:starts_with">Beginnt mit</ep:phrase>
  <ep:phrase ref="batch:add">Diese hinzufügen</ep:phrase>
  <ep:phrase ref="batch:remove">Diese entfernen</ep:phrase>
  <ep:phrase ref="batch:set">Hierdurch ersetzen</ep:phrase>
  <ep:phrase ref="batch:clear">Feld leeren</ep:phrase>
  <ep:phrase ref="eprint_searchhelp_q">Möglich sind auch "eine Wortfolge", -Wort, Wort*, dies OR das oder author:Name.</ep:phrase>
  <ep:phrase ref="facetname_eprint_access">Zugang</ep:phrase>
  <ep:phrase ref="facetname_eprint_author">Person</ep:phrase>
  <ep:phrase ref="facetname_eprint_subject">Fachgebiet</ep:phrase>
  <ep:phrase ref="facetname_eprint_type">Dokumenttyp</ep:phrase>
  <ep:phrase ref="facetname_eprint_year">Jahr</ep:phrase>
  <ep:phrase ref="merge:ALL">alle Angaben</ep:phrase>
  <ep:phrase ref="merge:ANY">mindestens eine Angabe</ep:phrase>
  <ep:phrase ref="merge:PHR">genaue Wortfolge</ep:phrase>
  <ep:phrase ref="searchhelp:date">Ein Datum oder ein Zeitraum: 2005, 2005-03, 1990-1999, 2005- oder -2005.</ep:phrase>
  <ep:phrase ref="searchhelp:int">Eine Zahl oder ein Bereich: 5, 5-10, 5- oder -10.</ep:phrase>
  <ep:phrase ref="searchhelp:name">Ein Nachname oder „Nachname, Vorname“. Trennen Sie mehrere Personen mit Semikolon.</ep:phrase>
  <ep:phrase ref="searchhelp:year">Ein Jahr oder ein Zeitraum: 2005, 1990-1999, 2005- oder -2005.</ep:phrase>
  <ep:phrase ref="ordername_eprint_relevance">Relevanz</ep:phrase>
  <ep:phrase ref="ordername_eprint_byyear">Neueste</ep:phrase>
  <ep:phrase ref="ordername_eprint_byyearoldest">Älteste</ep:phrase>
  <ep:phrase ref="ordername_eprint_byname">Autor/in</ep:phrase>
  <ep:phrase ref="ordername_eprint_bytitle">Titel</ep:phrase>
  <ep:phrase ref="viewname_eprint_subjects">Fachgebiet</ep:phrase>
  <ep:phrase ref="viewname_eprint_year">Jahr</ep:phrase>

  <!-- Every page -->
  <ep:phrase ref="ui:help">Hilfe</ep:phrase>
  <ep:phrase ref="ui:languages">Sprache</ep:phrase>
  <ep:phrase ref="ui:login_failed">Benutzername und Passwort passen zu keinem Konto. Prüfen Sie beides und versuchen Sie es erneut.</ep:phrase>
  <ep:phrase ref="ui:main_menu">Hauptmenü</ep:phrase>
  <ep:phrase ref="ui:signed_in_as">Angemeldet als <ep:pin ref="name"/></ep:phrase>
  <ep:phrase ref="ui:skip">Zum Inhalt springen</ep:phrase>
  <ep:phrase ref="ui:try_signing_in">Wenn der Inhalt von Ihnen stammt oder Sie Zugriff erhalten haben, <ep:pin ref="link">melden Sie sich an</ep:pin>.</ep:phrase>

  <!-- Errors: a page's title, its text, and what the JSON API says -->
  <ep:phrase ref="error:400">Die Anfrage wurde nicht verstanden</ep:phrase>
  <ep:phrase ref="error:400_help">Gehen Sie zurück und versuchen Sie es erneut.</ep:phrase>
  <ep:phrase ref="error:400_api">Die Anfrage wurde nicht verstanden.</ep:phrase>
  <ep:phrase ref="error:401">Der Zugriff ist beschränkt</ep:phrase>
  <ep:phrase ref="error:401_help">Dieser Inhalt ist nicht öffentlich zugänglich.</ep:phrase>
  <ep:phrase ref="error:401_api">Senden Sie ein gültiges Token in der Form Authorization: Bearer TOKEN.</ep:phrase>
  <ep:phrase ref="error:403">Sie haben keinen Zugriff</ep:phrase>
  <ep:phrase ref="error:403_help">Ihrem Konto fehlt dafür die Berechtigung. Wenn Sie das für einen Fehler halten, schreiben Sie an <a href="mailto:&adminemail;">&adminemail;</a>.</ep:phrase>
  <ep:phrase ref="error:403_api">Ihrem Konto fehlt dafür die Berechtigung.</ep:phrase>
  <ep:phrase ref="error:404">Seite nicht gefunden</ep:phrase>
  <ep:phrase ref="error:404_help">Prüfen Sie die Adresse oder nutzen Sie die Suche.</ep:phrase>
  <ep:phrase ref="error:404_api">Hier gibt es nichts, was Sie einsehen dürfen.</ep:phrase>
  <ep:phrase ref="error:405">Das ist hier nicht möglich</ep:phrase>
  <ep:phrase ref="error:405_help">Gehen Sie zurück und versuchen Sie es erneut.</ep:phrase>
  <ep:phrase ref="error:405_api">Diese Adresse unterstützt diese Methode nicht.</ep:phrase>
  <ep:phrase ref="error:409">Der Eintrag hat sich inzwischen geändert</ep:phrase>
  <ep:phrase ref="error:409_help">Jemand hat ihn bearbeitet, seit Sie die Seite geöffnet haben. Gehen Sie zurück und laden Sie die Seite neu, um den aktuellen Stand zu sehen.</ep:phrase>
  <ep:phrase ref="error:409_api">Der Eintrag hat nicht den dafür nötigen Status.</ep:phrase>
  <ep:phrase ref="error:413">Die Datenmenge ist zu groß</ep:phrase>
  <ep:phrase ref="error:413_help">Gehen Sie zurück und senden Sie etwas Kleineres.</ep:phrase>
  <ep:phrase ref="error:413_api">Der Inhalt der Anfrage ist zu groß.</ep:phrase>
  <ep:phrase ref="error:422">Das war nicht möglich</ep:phrase>
  <ep:phrase ref="error:422_help">Gehen Sie zurück und korrigieren Sie Folgendes:</ep:phrase>
  <ep:phrase ref="error:422_api">Einige Werte wurden abgelehnt.</ep:phrase>
  <ep:phrase ref="error:500">Bei uns ist ein Fehler aufgetreten</ep:phrase>
  <ep:phrase ref="error:500_help">Er wurde protokolliert. Versuchen Sie es später erneut oder schreiben Sie an <a href="mailto:&adminemail;">&adminemail;</a>.</ep:phrase>
  <ep:phrase ref="error:500_api">Auf dem Server ist ein Fehler aufgetreten. Die Ursache wurde protokolliert.</ep:phrase>
  <ep:phrase ref="error:id">Die Kennung des Fehlers ist <code><ep:pin ref="id"/></code>.</ep:phrase>
  <ep:phrase ref="error:503">Das Repositorium ist ausgelastet</ep:phrase>
  <ep:phrase ref="error:503_help">Es wurde nichts geändert. Versuchen Sie es in einer Minute erneut.</ep:phrase>
  <ep:phrase ref="error:503_api">Es wurde nichts geändert. Versuchen Sie es in einer Minute erneut.</ep:phrase>
  <ep:phrase ref="error:507">Das Repositorium hat keinen Platz mehr</ep:phrase>
  <ep:phrase ref="error:507_help">Es wurde nichts gespeichert. Versuchen Sie es später noch einmal oder schreiben Sie an <a href="mailto:&adminemail;">&adminemail;</a>.</ep:phrase>
  <ep:phrase ref="error:507_api">Der Speicher ist voll; es wurde nichts gespeichert.</ep:phrase>
  <ep:phrase ref="error:lapsed">Dieser Link gilt nicht mehr</ep:phrase>
  <ep:phrase ref="error:lapsed_help">Ein Link zu einer Kopie gilt nur einige Tage. Auf der Seite des Eintrags können Sie erneut anfragen.</ep:phrase>
  <ep:phrase ref="error:expired_api">Das Formular ist abgelaufen. Laden Sie die Seite neu.</ep:phrase>
  <ep:phrase ref="error:expired">Das Formular ist abgelaufen</ep:phrase>
  <ep:phrase ref="error:expired_help">Es wurde nichts geändert. Gehen Sie zurück, kopieren Sie, was Sie behalten möchten, laden Sie die Seite neu und senden Sie das Formular noch einmal. Für die Anmeldung sind Cookies nötig.</ep:phrase>

  <!-- Problems with a record -->
  <ep:phrase ref="problem:archive_too_big">Entpackt wären dies mehr als <ep:pin ref="limit"/> MB. Fügen Sie die Dateien einzeln hinzu.</ep:phrase>
  <ep:phrase ref="problem:archive_too_many">Dies enthält mehr als <ep:pin ref="limit"/> Dateien und wird daher nicht entpackt.</ep:phrase>
  <ep:phrase ref="problem:assigned_field">Das Feld „<ep:pin ref="field"/>“ wird vom Repositorium gesetzt und lässt sich nicht ändern.</ep:phrase>
  <ep:phrase ref="problem:backward_pagerange">Der Seitenbereich „<ep:pin ref="value"/>“ endet vor seinem Anfang. Schreiben Sie beide Seitenzahlen aus, etwa 121-134.</ep:phrase>
  <ep:phrase ref="problem:bad_date">„<ep:pin ref="value"/>“ ist kein gültiges Datum. Schreiben Sie es in der Form 2005, 2005-03 oder 2005-03-14.</ep:phrase>
  <ep:phrase ref="problem:bad_date_range">„<ep:pin ref="value"/>“ ist kein gültiges Datum und kein Zeitraum. Schreiben Sie 2005, 2005-03-14, 1990-1999, 2005- oder -2005.</ep:phrase>
  <ep:phrase ref="problem:bad_doi">„<ep:pin ref="value"/>“ ist kein DOI. Ein DOI sieht so aus: 10.5555/12345678.</ep:phrase>
  <ep:phrase ref="problem:bad_email">„<ep:pin ref="value"/>“ ist keine E-Mail-Adresse.</ep:phrase>
  <ep:phrase ref="problem:bad_file_name">„<ep:pin ref="value"/>“ ist als Dateiname nicht zulässig. Benennen Sie die Datei um.</ep:phrase>
  <ep:phrase ref="problem:bad_float">„<ep:pin ref="value"/>“ ist keine gültige Zahl. Schreiben Sie sie mit Dezimalpunkt, etwa 51.5 oder -0.12.</ep:phrase>
  <ep:phrase ref="problem:bad_int">„<ep:pin ref="value"/>“ ist keine ganze Zahl. Verwenden Sie nur Ziffern.</ep:phrase>
  <ep:phrase ref="problem:bad_itemref">„<ep:pin ref="value"/>“ bezeichnet keinen Eintrag. Geben Sie seine Nummer oder die Adresse seiner Seite an.</ep:phrase>
  <ep:phrase ref="problem:bad_language">„<ep:pin ref="value"/>“ ist kein Sprachcode wie en oder de.</ep:phrase>
  <ep:phrase ref="problem:bad_name">Ein Name besteht aus den Teilen family, given, honourific und lineage, jeweils als Text.</ep:phrase>
  <ep:phrase ref="problem:bad_orcid">„<ep:pin ref="value"/>“ ist keine ORCID iD. Prüfen Sie die sechzehn Ziffern, etwa 0000-0002-1825-0097.</ep:phrase>
  <ep:phrase ref="problem:bad_page_size">Eine Seite umfasst 1 bis <ep:pin ref="limit"/> Einträge.</ep:phrase>
  <ep:phrase ref="problem:bad_pagerange">„<ep:pin ref="value"/>“ ist kein Seitenbereich. Schreiben Sie ihn in der Form 121-134 oder geben Sie eine einzelne Seite an.</ep:phrase>
  <ep:phrase ref="problem:bad_range">„<ep:pin ref="value"/>“ ist keine Zahl und kein Bereich. Schreiben Sie 2005, 1990-1999, 2005- oder -2005.</ep:phrase>
  <ep:phrase ref="problem:bad_search">Diese Suche nennt keines der zulässigen Felder: <ep:pin ref="fields"/>.</ep:phrase>
  <ep:phrase ref="problem:bad_subject_id">„<ep:pin ref="value"/>“ eignet sich nicht als ID. Verwenden Sie Buchstaben, Ziffern, - und _ ohne Leerzeichen.</ep:phrase>
  <ep:phrase ref="problem:bad_time">„<ep:pin ref="value"/>“ ist keine gültige Zeitangabe. Schreiben Sie sie in der Form 2005-03-14 09:30:00.</ep:phrase>
  <ep:phrase ref="problem:bad_url">„<ep:pin ref="value"/>“ ist keine Webadresse. Sie muss mit https:// oder http:// beginnen und darf keine Leerzeichen enthalten.</ep:phrase>
  <ep:phrase ref="problem:bad_year">„<ep:pin ref="value"/>“ ist keine Jahreszahl. Geben Sie vier Ziffern an.</ep:phrase>
  <ep:phrase ref="problem:batch_too_large">Höchstens <ep:pin ref="limit"/> Einträge lassen sich auf einmal bearbeiten. Grenzen Sie die Suche ein.</ep:phrase>
  <ep:phrase ref="problem:blank_search">Geben Sie an, wonach gesucht werden soll.</ep:phrase>
  <ep:phrase ref="problem:both_changed">„<ep:pin ref="field"/>“ wurde geändert, nachdem Sie das Formular geöffnet hatten, und zwar zu: <ep:pin ref="value"/>. Wenn Sie erneut speichern, gilt Ihre Angabe.</ep:phrase>
  <ep:phrase ref="problem:broken_archive">„<ep:pin ref="value"/>“ lässt sich nicht entpacken. Die Datei ist beschädigt, leer, durch ein Passwort geschützt oder ungewöhnlich komprimiert.</ep:phrase>
  <ep:phrase ref="problem:cannot_share">Es gibt keine einreichende Person mit dem Benutzernamen „<ep:pin ref="value"/>“.</ep:phrase>
  <ep:phrase ref="problem:changed_again">Dies wurde inzwischen erneut geändert. Nehmen Sie zuerst die spätere Änderung zurück.</ep:phrase>
  <ep:phrase ref="problem:changed_meanwhile">Dieser Eintrag wurde geändert, nachdem Sie das Formular geöffnet hatten. Sehen Sie ihn sich in einem anderen Tab an. Wenn Sie erneut speichern, überschreiben Ihre Angaben diese Änderungen.</ep:phrase>
  <ep:phrase ref="problem:changed_since_preview">Der Eintrag hat sich seit der Vorschau geändert.</ep:phrase>
  <ep:phrase ref="problem:changed_unseen">Dieser Eintrag wurde geändert, nachdem Sie ihn geöffnet hatten. Deshalb wurde nichts ausgeführt. Unten sehen Sie den aktuellen Stand.</ep:phrase>
  <ep:phrase ref="problem:choose_again">„<ep:pin ref="value"/>“ wurde nicht hinzugefügt. Beheben Sie den unten genannten Fehler und wählen Sie die Datei erneut aus.</ep:phrase>
  <ep:phrase ref="problem:date_needs_day">Geben Sie Jahr, Monat und Tag an.</ep:phrase>
  <ep:phrase ref="problem:date_needs_month">Geben Sie außer dem Jahr auch den Monat an.</ep:phrase>
  <ep:phrase ref="problem:disk_full">Das Repositorium hat dafür keinen Platz; es wurde nichts gespeichert. Versuchen Sie es später noch einmal oder wenden Sie sich an die Administration.</ep:phrase>
  <ep:phrase ref="problem:closed_by_staff">Die Redaktion hat diese Datei gesperrt; nur sie kann den Zugriff erweitern.</ep:phrase>
  <ep:phrase ref="problem:embargo_over">Mit diesem Datum wäre die Datei seit dem <ep:pin ref="date"/> frei zugänglich. Geben Sie ein späteres oder keines an.</ep:phrase>
  <ep:phrase ref="problem:empty_file">„<ep:pin ref="value"/>“ ist leer. Prüfen Sie die Datei und wählen Sie sie erneut aus.</ep:phrase>
  <ep:phrase ref="problem:export_too_large">Höchstens <ep:pin ref="limit"/> Einträge lassen sich auf einmal exportieren. Grenzen Sie die Suche ein oder nutzen Sie OAI-PMH.</ep:phrase>
  <ep:phrase ref="problem:fetch_failed"><ep:pin ref="value"/> konnte nicht abgerufen werden: <ep:pin ref="cause"/>. Laden Sie die Datei selbst hoch oder speichern Sie nur den Link.</ep:phrase>
  <ep:phrase ref="problem:linked_too_big">Mit den verlinkten Dateien sind das mehr als <ep:pin ref="limit"/> MB. Rufen Sie nur die Seite ab oder laden Sie alles Zugehörige als Zip hoch.</ep:phrase>
  <ep:phrase ref="problem:linked_too_many">Diese Seite führt zu mehr als <ep:pin ref="limit"/> Dateien. Rufen Sie nur die Seite ab oder laden Sie alles Zugehörige als Zip hoch.</ep:phrase>
  <ep:phrase ref="problem:fetch_too_slow">Der Abruf dauerte länger als <ep:pin ref="limit"/> Sekunden. Laden Sie die Datei selbst hoch.</ep:phrase>
  <ep:phrase ref="problem:file_gone">„<ep:pin ref="value"/>“ gehört nicht mehr zu diesem Dokument.</ep:phrase>
  <ep:phrase ref="problem:file_too_big">Die Datei ist größer als die <ep:pin ref="limit"/> MB, die dieses Repositorium annimmt.</ep:phrase>
  <ep:phrase ref="problem:in_document"><ep:pin ref="document"/>: <ep:pin ref="problem"/></ep:phrase>
  <ep:phrase ref="problem:language_missing">Diese Angabe wird auch in folgender Sprache benötigt: <ep:pin ref="language"/>.</ep:phrase>
  <ep:phrase ref="problem:language_twice">Geben Sie jede Sprache nur einmal an.</ep:phrase>
  <ep:phrase ref="problem:main_file">„<ep:pin ref="value"/>“ ist die Hauptdatei. Bestimmen Sie zuerst eine andere Hauptdatei oder entfernen Sie das ganze Dokument.</ep:phrase>
  <ep:phrase ref="problem:name_needed">Geben Sie Ihren Namen an.</ep:phrase>
  <ep:phrase ref="problem:no_document">Fügen Sie mindestens eine Datei hinzu.</ep:phrase>
  <ep:phrase ref="problem:no_family_name">Bei „<ep:pin ref="value"/>“ fehlt der Nachname. Hat jemand nur einen Namen, tragen Sie ihn als Nachnamen ein.</ep:phrase>
  <ep:phrase ref="problem:no_file">Wählen Sie zuerst eine Datei aus.</ep:phrase>
  <ep:phrase ref="problem:no_parent">Geben Sie mindestens ein Obergebiet an. Für die Spitze eines Baums ist das ROOT.</ep:phrase>
  <ep:phrase ref="problem:no_required_format">Fügen Sie eine Datei in einem dieser Formate hinzu: <ep:pin ref="formats"/>.</ep:phrase>
  <ep:phrase ref="problem:not_a_field">„<ep:pin ref="value"/>“ lässt sich so nicht ändern. Senden Sie eine Datei mit PUT, um ein Dokument hinzuzufügen oder zu ersetzen.</ep:phrase>
  <ep:phrase ref="problem:not_searchable">Dieses Feld ist nicht durchsuchbar.</ep:phrase>
  <ep:phrase ref="problem:not_yours_to_edit">Sie dürfen diesen Eintrag nicht bearbeiten.</ep:phrase>
  <ep:phrase ref="problem:not_yours_to_version">Nur wer Eintrag <ep:pin ref="value"/> eingereicht hat, kann eine neue Version hinzufügen.</ep:phrase>
  <ep:phrase ref="problem:one_file">Wählen Sie zum Ersetzen nur eine Datei aus.</ep:phrase>
  <ep:phrase ref="problem:other_kind">„<ep:pin ref="value"/>“ lässt sich nur durch eine Datei derselben Art ersetzen. Fügen Sie diese hinzu und machen Sie sie zur Hauptdatei.</ep:phrase>
  <ep:phrase ref="problem:part_missing">In einer Zeile fehlt diese Angabe: <ep:pin ref="part"/>.</ep:phrase>
  <ep:phrase ref="problem:prefix_too_wide">Mehr als <ep:pin ref="limit"/> Wörter beginnen mit „<ep:pin ref="value"/>“. Geben Sie vor dem * mehr Buchstaben an.</ep:phrase>
  <ep:phrase ref="problem:private_address"><ep:pin ref="value"/> liegt nicht im öffentlichen Internet; von dort wird nichts abgerufen.</ep:phrase>
  <ep:phrase ref="problem:reason_needed">Geben Sie einen Grund an.</ep:phrase>
  <ep:phrase ref="problem:required">„<ep:pin ref="field"/>“ ist ein Pflichtfeld.</ep:phrase>
  <ep:phrase ref="problem:search_too_long">Eine Suche darf höchstens <ep:pin ref="limit"/> Zeichen umfassen.</ep:phrase>
  <ep:phrase ref="problem:search_too_wordy">Eine Suche darf höchstens <ep:pin ref="limit"/> Wörter umfassen.</ep:phrase>
  <ep:phrase ref="problem:short_password">Ein Passwort muss mindestens <ep:pin ref="limit"/> Zeichen lang sein.</ep:phrase>
  <ep:phrase ref="problem:staff_field">Das Feld „<ep:pin ref="field"/>“ kann nur vom Team des Repositoriums geändert werden.</ep:phrase>
  <ep:phrase ref="problem:subject_exists">Das Fachgebiet „<ep:pin ref="value"/>“ gibt es schon.</ep:phrase>
  <ep:phrase ref="problem:subject_has_children">Untergebiete: <ep:pin ref="n"/>.</ep:phrase>
  <ep:phrase ref="problem:subject_has_records">Zugeordnete Einträge: <ep:pin ref="n"/>.</ep:phrase>
  <ep:phrase ref="problem:subject_has_users">Zugeordnete Konten: <ep:pin ref="n"/>.</ep:phrase>
  <ep:phrase ref="problem:subject_is_top">Felder, deren Baum hier beginnt: <ep:pin ref="n"/>.</ep:phrase>
  <ep:phrase ref="problem:subject_loop">„<ep:pin ref="value"/>“ ist dieses Fachgebiet oder liegt darunter und kann daher nicht sein Obergebiet sein.</ep:phrase>
  <ep:phrase ref="problem:text"><ep:pin ref="text"/></ep:phrase>
  <ep:phrase ref="problem:thread_loop">Eintrag <ep:pin ref="value"/> ist dieser Eintrag oder geht bereits auf ihn zurück.</ep:phrase>
  <ep:phrase ref="problem:too_long">Die Eingabe hat <ep:pin ref="length"/> Zeichen, erlaubt sind höchstens <ep:pin ref="limit"/>.</ep:phrase>
  <ep:phrase ref="problem:too_many_digits">Erlaubt sind höchstens <ep:pin ref="limit"/> Ziffern.</ep:phrase>
  <ep:phrase ref="problem:too_many_requests">Viele Anfragen dazu warten noch auf Antwort. Versuchen Sie es in einigen Tagen wieder.</ep:phrase>
  <ep:phrase ref="problem:unknown_eprint">Es gibt keinen Eintrag <ep:pin ref="value"/>.</ep:phrase>
  <ep:phrase ref="problem:unknown_field">Es gibt kein Feld „<ep:pin ref="value"/>“.</ep:phrase>
  <ep:phrase ref="problem:unknown_option">„<ep:pin ref="value"/>“ steht nicht zur Auswahl. Möglich sind: <ep:pin ref="options"/>.</ep:phrase>
  <ep:phrase ref="problem:unknown_parent">Es gibt kein Fachgebiet „<ep:pin ref="value"/>“.</ep:phrase>
  <ep:phrase ref="problem:unknown_part">Dieses Feld hat keinen Teil „<ep:pin ref="value"/>“.</ep:phrase>
  <ep:phrase ref="problem:unknown_subject">„<ep:pin ref="value"/>“ gehört nicht zu den Fachgebieten, die hier zur Auswahl stehen.</ep:phrase>
  <ep:phrase ref="problem:unknown_user">Es gibt kein Konto „<ep:pin ref="value"/>“.</ep:phrase>
  <ep:phrase ref="problem:unsafe_archive">Wegen „<ep:pin ref="value"/>“ wird dies nicht entpackt. Erlaubt sind nur gewöhnliche Dateien, jede einmal und innerhalb der eigenen Ordner.</ep:phrase>
  <ep:phrase ref="problem:upload_incomplete">„<ep:pin ref="value"/>“ ist leer oder nicht vollständig angekommen. Prüfen Sie die Datei und wählen Sie sie noch einmal aus.</ep:phrase>
  <ep:phrase ref="problem:username_taken">Der Benutzername „<ep:pin ref="value"/>“ ist bereits vergeben.</ep:phrase>
  <ep:phrase ref="problem:wrong_shape">Hier wird ein einzelner Text erwartet.</ep:phrase>

  <!-- Mail -->
  <ep:phrase ref="mail:approved_subject">Ihre Einreichung ist freigeschaltet: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:approved_body"><p>Die Redaktion hat Ihre Einreichung „<ep:pin ref="title"/>“ freigeschaltet. Sie finden sie jetzt unter:</p><p><ep:pin ref="url"/></p><ep:ifset name="reason"><p>Die Redaktion schreibt:</p><p><ep:pin ref="reason"/></p></ep:ifset></ep:phrase>
  <ep:phrase ref="mail:returned_subject">Bitte überarbeiten Sie Ihre Einreichung: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:returned_body"><p>Die Redaktion hat Ihre Einreichung „<ep:pin ref="title"/>“ an Sie zurückgegeben.</p><ep:ifset name="reason"><p>Die Redaktion schreibt:</p><p><ep:pin ref="reason"/></p></ep:ifset><p>Melden Sie sich an, um sie zu ändern und erneut zur Prüfung zu senden:</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:rejected_subject">Ihre Einreichung wurde nicht angenommen: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:rejected_body"><p>Die Redaktion hat entschieden, „<ep:pin ref="title"/>“ nicht in das Repositorium aufzunehmen.</p><ep:ifset name="reason"><p>Die Redaktion schreibt:</p><p><ep:pin ref="reason"/></p></ep:ifset><p>Wenn Sie angemeldet sind, können Sie die Einreichung weiterhin ansehen:</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:reopened_subject">Ihr Eintrag wird erneut geprüft: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:reopened_body"><p>Die Redaktion prüft „<ep:pin ref="title"/>“ erneut. Bis zur nächsten Freischaltung ist der Eintrag nicht öffentlich.</p><ep:ifset name="reason"><p>Die Redaktion schreibt:</p><p><ep:pin ref="reason"/></p></ep:ifset><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:retired_subject">Ihr Eintrag wurde zurückgezogen: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:retired_body"><p>Die Redaktion hat „<ep:pin ref="title"/>“ zurückgezogen. Die Seite zeigt nur noch die Zitierangabe.</p><ep:ifset name="reason"><p>Die Redaktion schreibt:</p><p><ep:pin ref="reason"/></p></ep:ifset><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:restored_subject">Ihr Eintrag wurde wiederhergestellt: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:restored_body"><p>Die Redaktion hat „<ep:pin ref="title"/>“ wieder in die Prüfliste aufgenommen.</p><ep:ifset name="reason"><p>Die Redaktion schreibt:</p><p><ep:pin ref="reason"/></p></ep:ifset><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:shared_subject">Ein Entwurf wurde mit Ihnen geteilt: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:shared_body"><p>Sie sind eingeladen, an „<ep:pin ref="title"/>“ mitzuarbeiten. Melden Sie sich an, um den Eintrag zu sehen und zu bearbeiten:</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:removal_asked_subject">Entfernung beantragt: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:removal_asked_body"><p>Die einreichende Person bittet darum, „<ep:pin ref="title"/>“ zurückzuziehen:</p><p><ep:pin ref="reason"/></p><p>Die Redaktion kann hier antworten:</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:removal_declined_subject">Ihr Eintrag bleibt öffentlich: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:removal_declined_body"><p>Die Redaktion zieht „<ep:pin ref="title"/>“ nicht zurück.</p><ep:ifset name="reason"><p>Die Redaktion schreibt:</p><p><ep:pin ref="reason"/></p></ep:ifset><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:copy_asked_subject">Anfrage nach einer Kopie: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:copy_asked_body"><p><ep:pin ref="name"/> (<ep:pin ref="email"/>) bittet um <ep:pin ref="document"/>, eine nicht frei zugängliche Datei von „<ep:pin ref="title"/>“. Das Repositorium hat diese Angaben nicht geprüft.</p><p><ep:pin ref="reason"/></p><p>Melden Sie sich an, um eine Kopie zu senden oder abzulehnen:</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:copy_granted_subject">Ihre Kopie von: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:copy_granted_body"><p>Ihrer Anfrage zu „<ep:pin ref="title"/>“ wurde entsprochen. Dieser Link ist nur für Sie bestimmt und gilt <ep:pin ref="days"/> Tage:</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:copy_refused_subject">Ihre Anfrage zu: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:copy_refused_body"><p>Leider kann keine Kopie von „<ep:pin ref="title"/>“ gesendet werden.</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:low_space_subject">&archivename;: Der Speicherplatz wird knapp</ep:phrase>
  <ep:phrase ref="mail:low_space_body"><p>Auf dem Datenträger mit dem meisten Platz sind nur noch <ep:pin ref="free"/> MB frei. Fügen Sie einen Datenträger hinzu oder schaffen Sie Platz, bevor Uploads abgelehnt werden.</p><p><ep:pin ref="url"/></p></ep:phrase>

  <!-- Parts of fields -->
  <ep:phrase ref="part:family">Nachname</ep:phrase>
  <ep:phrase ref="part:given">Vornamen</ep:phrase>
  <ep:phrase ref="part:honourific">Titel</ep:phrase>
  <ep:phrase ref="part:id">ID oder E-Mail</ep:phrase>
  <ep:phrase ref="part:lang">Sprache</ep:phrase>
  <ep:phrase ref="part:lineage">Namenszusatz</ep:phrase>
  <ep:phrase ref="part:name">Name</ep:phrase>
  <ep:phrase ref="part:orcid">ORCID iD</ep:phrase>
  <ep:phrase ref="part:type">Art</ep:phrase>
  <ep:phrase ref="part:uri">URI</ep:phrase>
  <ep:phrase ref="part:url">Adresse</ep:phrase>

  <!-- System fields -->
  <ep:phrase ref="eprint_fieldname_eprintid">ID</ep:phrase>
  <ep:phrase ref="eprint_fieldname_rev_number">Revision</ep:phrase>
  <ep:phrase ref="eprint_fieldname_eprint_status">Status</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_eprint_status_inbox">Entwurf</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_eprint_status_buffer">In Prüfung</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_eprint_status_archive">Öffentlich</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_eprint_status_deletion">Abgelehnt oder zurückgezogen</ep:phrase>
  <ep:phrase ref="eprint_fieldname_userid">ID der einreichenden Person</ep:phrase>
  <ep:phrase ref="eprint_fieldname_importid">Import</ep:phrase>
  <ep:phrase ref="eprint_fieldname_source">Quelle</ep:phrase>
  <ep:phrase ref="eprint_fieldname_dir">Verzeichnis</ep:phrase>
  <ep:phrase ref="eprint_fieldname_datestamp">Aufgenommen am</ep:phrase>
  <ep:phrase ref="eprint_fieldname_lastmod">Zuletzt geändert</ep:phrase>
  <ep:phrase ref="eprint_fieldname_status_changed">Status geändert</ep:phrase>
  <ep:phrase ref="eprint_fieldname_type">Dokumenttyp</ep:phrase>
  <ep:phrase ref="eprint_fieldname_succeeds">Neuere Version von</ep:phrase>
  <ep:phrase ref="eprint_fieldhelp_succeeds">Ist dies eine neue Version eines Ihrer Einträge, geben Sie dessen Nummer oder Adresse an.</ep:phrase>
  <ep:phrase ref="eprint_fieldname_commentary">Kommentar zu</ep:phrase>
  <ep:phrase ref="eprint_fieldhelp_commentary">Ist dies ein Kommentar oder eine Antwort zu einem Eintrag, geben Sie dessen Nummer oder Adresse an.</ep:phrase>
  <ep:phrase ref="eprint_fieldname_metadata_visibility">Sichtbarkeit</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_metadata_visibility_show">Sichtbar</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_metadata_visibility_no_search">Beim Suchen und Blättern ausgeblendet</ep:phrase>
  <ep:phrase ref="eprint_fieldname_full_text_status">Volltext</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_full_text_status_public">Open Access</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_full_text_status_restricted">Zugriff beschränkt</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_full_text_status_none">Keine Datei</ep:phrase>
  <ep:phrase ref="eprint_fieldname_fileinfo">Dateiübersicht</ep:phrase>
  <ep:phrase ref="eprint_fieldname_latitude">Breitengrad</ep:phrase>
  <ep:phrase ref="eprint_fieldname_longitude">Längengrad</ep:phrase>
  <ep:phrase ref="eprint_fieldname_template">Vorlage</ep:phrase>
  <ep:phrase ref="eprint_fieldname_relation">Beziehungen</ep:phrase>
  <ep:phrase ref="eprint_fieldname_item_issues">Probleme</ep:phrase>
  <ep:phrase ref="eprint_fieldname_item_issues_count">Anzahl der Probleme</ep:phrase>
  <ep:phrase ref="document_fieldname_docid">Dokument-ID</ep:phrase>
  <ep:phrase ref="document_fieldname_rev_number">Revision</ep:phrase>
  <ep:phrase ref="document_fieldname_eprintid">Eintrags-ID</ep:phrase>
  <ep:phrase ref="document_fieldname_pos">Position</ep:phrase>
  <ep:phrase ref="document_fieldname_placement">Platz in der Liste</ep:phrase>
  <ep:phrase ref="document_fieldname_mime_type">Medientyp</ep:phrase>
  <ep:phrase ref="document_fieldname_format">Format</ep:phrase>
  <ep:phrase ref="document_fieldname_formatdesc">Beschreibung</ep:phrase>
  <ep:phrase ref="document_fieldname_language">Sprache</ep:phrase>
  <ep:phrase ref="document_fieldname_security">Wer darf die Datei herunterladen?</ep:phrase>
  <ep:phrase ref="document_fieldname_main">Hauptdatei</ep:phrase>
  <ep:phrase ref="document_fieldname_link">Link</ep:phrase>
  <ep:phrase ref="document_fieldname_date_embargo">Sperrfrist bis</ep:phrase>
  <ep:phrase ref="document_fieldhelp_date_embargo">An diesem Tag wird die Datei frei zugänglich. Ein Monat oder ein Jahr allein gilt bis zu seinem Ende.</ep:phrase>
  <ep:phrase ref="document_fieldname_relation">Beziehungen</ep:phrase>
  <ep:phrase ref="user_fieldname_userid">ID</ep:phrase>
  <ep:phrase ref="user_fieldname_rev_number">Revision</ep:phrase>
  <ep:phrase ref="user_fieldname_username">Benutzername</ep:phrase>
  <ep:phrase ref="user_fieldname_password">Passwort</ep:phrase>
  <ep:phrase ref="user_fieldname_usertype">Kontoart</ep:phrase>
  <ep:phrase ref="user_fieldname_email">E-Mail-Adresse</ep:phrase>
  <ep:phrase ref="user_fieldname_joined">Registriert am</ep:phrase>
  <ep:phrase ref="user_fieldname_lang">Sprache</ep:phrase>
  <ep:phrase ref="user_fieldname_editperms">Redaktionelle Zuständigkeit</ep:phrase>
  <ep:phrase ref="user_fieldhelp_editperms">Die Zuständigkeit umfasst nur, was eine dieser Zeilen findet; ohne Angabe alles.</ep:phrase>
  <ep:phrase ref="user_fieldname_frequency">Nachrichten zur Prüfliste</ep:phrase>
  <ep:phrase ref="user_fieldopt_frequency_never">Nie</ep:phrase>
  <ep:phrase ref="user_fieldopt_frequency_daily">Täglich</ep:phrase>
  <ep:phrase ref="user_fieldopt_frequency_weekly">Wöchentlich</ep:phrase>
  <ep:phrase ref="user_fieldopt_frequency_monthly">Monatlich</ep:phrase>
  <ep:phrase ref="user_fieldname_mailempty">Auch schreiben, wenn die Prüfliste nichts Neues hat</ep:phrase>
  <ep:phrase ref="subject_fieldname_subjectid">ID</ep:phrase>
  <ep:phrase ref="subject_fieldhelp_subjectid">Wird in den Einträgen gespeichert und lässt sich später nicht ändern.</ep:phrase>
  <ep:phrase ref="subject_fieldname_rev_number">Revision</ep:phrase>
  <ep:phrase ref="subject_fieldname_name">Name</ep:phrase>
  <ep:phrase ref="subject_fieldname_parents">Übergeordnete Fachgebiete</ep:phrase>
  <ep:phrase ref="subject_fieldhelp_parents">Die IDs der Obergebiete, oder ROOT für die Spitze eines Baums.</ep:phrase>
  <ep:phrase ref="subject_fieldname_depositable">Auswählbar</ep:phrase>
  <ep:phrase ref="security_typename_public">Alle</ep:phrase>
  <ep:phrase ref="security_typename_validuser">Nur angemeldete Personen</ep:phrase>
  <ep:phrase ref="security_typename_staffonly">Nur das Team des Repositoriums</ep:phrase>
  <ep:phrase ref="user_typename_user">Einreichende Person</ep:phrase>
  <ep:phrase ref="user_typename_editor">Redaktion</ep:phrase>
  <ep:phrase ref="user_typename_admin">Administration</ep:phrase>

  <!-- Fields that the presets share -->
  <ep:phrase ref="eprint_fieldname_title">Titel</ep:phrase>
  <ep:phrase ref="eprint_fieldname_abstract">Zusammenfassung</ep:phrase>
  <ep:phrase ref="eprint_fieldname_editors">Herausgeber/innen</ep:phrase>
  <ep:phrase ref="eprint_fieldname_ispublished">Publikationsstatus</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_ispublished_pub">Veröffentlicht</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_ispublished_inpress">Im Druck</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_ispublished_submitted">Zur Veröffentlichung eingereicht</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_ispublished_unpub">Unveröffentlicht</ep:phrase>
  <ep:phrase ref="eprint_fieldname_subjects">Fachgebiete</ep:phrase>
  <ep:phrase ref="eprint_fieldhelp_subjects">Wählen Sie ein oder zwei aus, die am besten passen.</ep:phrase>
  <ep:phrase ref="eprint_fieldname_keywords">Schlagwörter</ep:phrase>
  <ep:phrase ref="eprint_fieldhelp_keywords">Durch Kommas getrennt.</ep:phrase>
  <ep:phrase ref="eprint_fieldname_note">Anmerkung</ep:phrase>
  <ep:phrase ref="eprint_fieldhelp_note">Was man beim Lesen sonst noch wissen sollte.</ep:phrase>
  <ep:phrase ref="eprint_fieldname_suggestions">Nachricht an die Redaktion</ep:phrase>
  <ep:phrase ref="eprint_fieldhelp_suggestions">Sie wird nie veröffentlicht.</ep:phrase>
  <ep:phrase ref="eprint_fieldname_referencetext">Literaturangaben</ep:phrase>
  <ep:phrase ref="eprint_fieldhelp_referencetext">Das Literaturverzeichnis des Werks, eine Angabe pro Zeile.</ep:phrase>
  <ep:phrase ref="eprint_fieldname_refereed">Begutachtet (Peer Review)</ep:phrase>
  <ep:phrase ref="eprint_fieldname_publication">Zeitschrift oder Publikation</ep:phrase>
  <ep:phrase ref="eprint_fieldname_publisher">Verlag</ep:phrase>
  <ep:phrase ref="eprint_fieldname_series">Schriftenreihe</ep:phrase>
  <ep:phrase ref="eprint_fieldname_volume">Band</ep:phrase>
  <ep:phrase ref="eprint_fieldname_number">Nummer</ep:phrase>
  <ep:phrase ref="eprint_fieldname_institution">Institution</ep:phrase>
  <ep:phrase ref="eprint_fieldname_department">Fachbereich</ep:phrase>
  <ep:phrase ref="user_fieldname_name">Name</ep:phrase>
  <ep:phrase ref="user_fieldname_dept">Fachbereich</ep:phrase>
  <ep:phrase ref="user_fieldname_org">Organisation</ep:phrase>
  <ep:phrase ref="user_fieldname_address">Anschrift</ep:phrase>
  <ep:phrase ref="user_fieldname_country">Land</ep:phrase>
  <ep:phrase ref="user_fieldname_hideemail">Meine E-Mail-Adresse nicht anzeigen</ep:phrase>
  <ep:phrase ref="user_fieldname_url">Homepage</ep:phrase>
  <ep:phrase ref="eprint_typename_book">Buch</ep:phrase>
  <ep:phrase ref="eprint_typehelp_book">Ein ganzes Buch, verfasst oder herausgegeben.</ep:phrase>
  <ep:phrase ref="eprint_typename_thesis">Hochschulschrift</ep:phrase>
  <ep:phrase ref="eprint_typehelp_thesis">Eine Abschlussarbeit, Dissertation oder Habilitationsschrift.</ep:phrase>
  <ep:phrase ref="eprint_typename_other">Sonstiges</ep:phrase>
  <ep:phrase ref="eprint_typehelp_other">Alles, was zu keinem anderen Typ passt.</ep:phrase>
  <ep:phrase ref="document_typename_other">Sonstiges</ep:phrase>
  <ep:phrase ref="document_typename_link">Link</ep:phrase>
</ep:phrases>
