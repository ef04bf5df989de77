<?xml version="1.0" encoding="utf-8"?>
<ep:phrases xmlns="http://www.w3.org/1999/xhtml" xmlns:ep="http://eprints.org/ep2/phrases">
  <ep:phrase ref="title:api">JSON-API</ep:phrase>
  <ep:phrase ref="api:about">Programme können dieses Archiv als JSON durchsuchen und lesen. Um einzureichen oder zu sehen, was Ihr Konto sehen darf, senden Sie ein Token als <code>Authorization: Bearer TOKEN</code>. Ein Lese-Token erlaubt nur GET-Anfragen.</ep:phrase>
  <ep:phrase ref="api:elsewhere">Diese Seite gibt es auch als <ep:pin ref="openapi">OpenAPI-Beschreibung</ep:pin>. Programme für SWORD v2 beginnen bei <code><ep:pin ref="sword"/></code>.</ep:phrase>
  <ep:phrase ref="api:public">Ohne Token erhalten Sie, was öffentlich ist.</ep:phrase>
  <ep:phrase ref="api:private">Hierfür ist ein Token nötig.</ep:phrase>
  <ep:phrase ref="api:request">Anfrage</ep:phrase>
  <ep:phrase ref="api:body">Inhalt</ep:phrase>
  <ep:phrase ref="api:replies">Antworten</ep:phrase>
  <ep:phrase ref="api:shapes">Felder</ep:phrase>
  <ep:phrase ref="api:read_only">Vom Server gesetzt</ep:phrase>
  <ep:phrase ref="api_group:eprints">Einträge</ep:phrase>
  <ep:phrase ref="api_group:documents">Dokumente</ep:phrase>
  <ep:phrase ref="api_group:files">Dateien</ep:phrase>
  <ep:phrase ref="api_group:history">Verlauf</ep:phrase>
  <ep:phrase ref="api_group:subjects">Fachgebiete</ep:phrase>
  <ep:phrase ref="api_group:users">Benutzer</ep:phrase>
  <ep:phrase ref="api:search">Die veröffentlichten Einträge durchsuchen oder, ohne Parameter, alle auflisten.</ep:phrase>
  <ep:phrase ref="api:staff_search">Die Einträge in jedem Status durchsuchen. Für die Redaktion.</ep:phrase>
  <ep:phrase ref="api:create_eprint">Einen Entwurf im eigenen Arbeitsbereich anlegen.</ep:phrase>
  <ep:phrase ref="api:read_eprint">Einen Eintrag lesen.</ep:phrase>
  <ep:phrase ref="api:update_eprint">Die angegebenen Felder eines Eintrags ersetzen. null leert ein Feld.</ep:phrase>
  <ep:phrase ref="api:delete_eprint">Einen Entwurf löschen.</ep:phrase>
  <ep:phrase ref="api:act">Einen Eintrag im Arbeitsablauf weiterschalten.</ep:phrase>
  <ep:phrase ref="api:list_documents">Die Dokumente eines Eintrags auflisten.</ep:phrase>
  <ep:phrase ref="api:create_document">Ein Dokument hinzufügen, das nur ein Link ist.</ep:phrase>
  <ep:phrase ref="api:read_document">Die Beschreibung eines Dokuments lesen.</ep:phrase>
  <ep:phrase ref="api:update_document">Die angegebenen Felder eines Dokuments ersetzen. main wählt die Hauptdatei.</ep:phrase>
  <ep:phrase ref="api:delete_document">Ein Dokument mit seinen Dateien entfernen.</ep:phrase>
  <ep:phrase ref="api:list_files">Die Dateien eines Dokuments auflisten.</ep:phrase>
  <ep:phrase ref="api:put_file">Eine Datei als neues Dokument hochladen oder die gleichnamige Datei ersetzen.</ep:phrase>
  <ep:phrase ref="api:read_file">Eine Datei eines Eintrags herunterladen.</ep:phrase>
  <ep:phrase ref="api:delete_file">Eine Datei eines Eintrags entfernen. Mit der letzten Datei eines Dokuments entfällt das Dokument.</ep:phrase>
  <ep:phrase ref="api:put_document_file">Einem Dokument eine Datei hinzufügen oder die gleichnamige Datei ersetzen.</ep:phrase>
  <ep:phrase ref="api:read_document_file">Eine Datei eines Dokuments herunterladen.</ep:phrase>
  <ep:phrase ref="api:delete_document_file">Eine Datei eines Dokuments entfernen.</ep:phrase>
  <ep:phrase ref="api:list_history">Auflisten, was mit einem Eintrag geschah, das Neueste zuerst. Für die einreichende Person und die Redaktion.</ep:phrase>
  <ep:phrase ref="api:revert">Eine Änderung zurücknehmen. Für die Redaktion.</ep:phrase>
  <ep:phrase ref="api:list_subjects">Die Fachgebiete auflisten.</ep:phrase>
  <ep:phrase ref="api:create_subject">Ein Fachgebiet hinzufügen.</ep:phrase>
  <ep:phrase ref="api:read_subject">Ein Fachgebiet lesen.</ep:phrase>
  <ep:phrase ref="api:update_subject">Die angegebenen Felder eines Fachgebiets ersetzen.</ep:phrase>
  <ep:phrase ref="api:delete_subject">Ein unbenutztes Fachgebiet löschen.</ep:phrase>
  <ep:phrase ref="api:search_users">Die Konten durchsuchen. Für die Redaktion.</ep:phrase>
  <ep:phrase ref="api:create_user">Ein Konto anlegen. Für die Administration.</ep:phrase>
  <ep:phrase ref="api:read_user">Ein Konto lesen.</ep:phrase>
  <ep:phrase ref="api:update_user">Die angegebenen Felder eines Kontos ersetzen.</ep:phrase>
  <ep:phrase ref="api:list_deposits">Die Einträge eines Benutzers auflisten, auch die Entwürfe.</ep:phrase>
  <ep:phrase ref="api_parameter:eprintid">Die Nummer des Eintrags</ep:phrase>
  <ep:phrase ref="api_parameter:pos">Die Position des Dokuments, wie in seiner URL</ep:phrase>
  <ep:phrase ref="api_parameter:userid">Die Nummer des Benutzers oder me</ep:phrase>
  <ep:phrase ref="api_parameter:q">Wörter, wie im Suchfeld</ep:phrase>
  <ep:phrase ref="api_parameter:page">Die Nummer der Seite. In der Antwort ist next die URL der nächsten Seite.</ep:phrase>
  <ep:phrase ref="api_parameter:page_size">Wie viele Elemente eine Seite hat</ep:phrase>
  <ep:phrase ref="api_parameter:parent">Nur die Fachgebiete direkt unter diesem. ROOT ist die oberste Ebene.</ep:phrase>
  <ep:phrase ref="api_parameter:date_embargo">Der Tag, ab dem die Datei öffentlich ist</ep:phrase>
  <ep:phrase ref="api_parameter:unpack">Ob eine zip- oder tar.gz-Datei entpackt wird</ep:phrase>
  <ep:phrase ref="api_parameter:convert">Ob aus der Datei ein PDF erzeugt wird</ep:phrase>
  <ep:phrase ref="api_parameter:If-Match">Das zuletzt gelesene ETag. Gibt es ein neueres, wird nichts geändert.</ep:phrase>
  <ep:phrase ref="api_parameter:Content-Range">Für eine Datei in Teilstücken: bytes 0-1048575/GRÖSSE</ep:phrase>
  <ep:phrase ref="error:412_api">Der Eintrag wurde geändert, seit Sie ihn gelesen haben.</ep:phrase>
  <ep:phrase ref="problem:own_credentials">Ein Token kann Passwort und Adresse des eigenen Kontos nicht ändern. Melden Sie sich an und nutzen Sie die Seiten des Kontos.</ep:phrase>
  <ep:phrase ref="history:sword">Per SWORD gesendet</ep:phrase>
  <ep:phrase ref="sword:401">Melden Sie sich mit HTTP Basic an, oder senden Sie ein Token als Authorization: Bearer TOKEN.</ep:phrase>
  <ep:phrase ref="sword:refused">Es wurde nichts geändert.</ep:phrase>
  <ep:phrase ref="sword:treatment">Eine vollständige Einreichung geht an die Redaktion. Jede andere wartet im Arbeitsbereich der einreichenden Person.</ep:phrase>
  <ep:phrase ref="sword:inbox">Der Eintrag ist ein Entwurf und noch nicht eingereicht.</ep:phrase>
  <ep:phrase ref="sword:buffer">Der Eintrag wartet auf die Redaktion.</ep:phrase>
  <ep:phrase ref="sword:archive">Der Eintrag ist veröffentlicht.</ep:phrase>
  <ep:phrase ref="sword:deletion">Der Eintrag wurde abgelehnt oder zurückgezogen.</ep:phrase>
  <ep:phrase ref="problem:may_not_mediate">Ihr Konto darf nicht im Namen anderer einreichen.</ep:phrase>
  <ep:phrase ref="problem:unknown_owner">Es gibt kein Konto „<ep:pin ref="value"/>“, das einreichen darf.</ep:phrase>
  <ep:phrase ref="problem:wrong_checksum">„<ep:pin ref="value"/>“ hat nicht die mitgesendete MD5-Prüfsumme. Senden Sie die Datei erneut.</ep:phrase>
  <ep:phrase ref="problem:unknown_packaging">Das Paketformat „<ep:pin ref="value"/>“ ist unbekannt. Möglich sind: <ep:pin ref="options"/></ep:phrase>
  <ep:phrase ref="problem:cannot_package">Die Dateien gibt es nicht als „<ep:pin ref="value"/>“. Verlangen Sie <ep:pin ref="options"/></ep:phrase>
  <ep:phrase ref="problem:bad_multipart">Der mehrteilige Inhalt ist nicht lesbar. Er braucht die Teile „atom“ und „payload“ und die abschließende Grenze.</ep:phrase>
  <ep:phrase ref="problem:unknown_xml">XML, das mit &lt;<ep:pin ref="value"/>&gt; beginnt, wird nicht gelesen. Senden Sie einen Atom-Eintrag, EPrints-XML oder METS mit MODS, EPDCX oder Dublin Core.</ep:phrase>
  <ep:phrase ref="problem:xml_too_big">Das XML hat mehr als <ep:pin ref="limit"/> MB oder <ep:pin ref="tags"/> Tags. Senden Sie große Dateien einzeln.</ep:phrase>
  <ep:phrase ref="problem:xml_entities">Das XML deklariert Entitäten. Schreiben Sie deren Text aus.</ep:phrase>
  <ep:phrase ref="problem:no_mets">Das Paket enthält keine mets.xml.</ep:phrase>
  <ep:phrase ref="problem:not_in_package">Das METS nennt die Datei „<ep:pin ref="value"/>“, die nicht im Paket ist.</ep:phrase>
  <ep:phrase ref="problem:not_fetched">Die Datei „<ep:pin ref="value"/>“ wurde nur genannt und wird nicht abgerufen.</ep:phrase>
  <ep:phrase ref="problem:one_record">Senden Sie jeweils einen Eintrag. Hier sind es <ep:pin ref="n"/>.</ep:phrase>
  <ep:phrase ref="problem:one_document">Senden Sie an diese Adresse genau ein Dokument.</ep:phrase>
  <ep:phrase ref="problem:needs_metadata">Diese Adresse nimmt Metadaten an. Senden Sie Dateien an die Adresse contents des Eintrags.</ep:phrase>
  <ep:phrase ref="problem:already_set"><ep:pin ref="field"/> hat schon einen Wert, der beibehalten wurde.</ep:phrase>
  <ep:phrase ref="problem:embargo_unread">Das Ende der Sperrfrist, „<ep:pin ref="value"/>“, ist kein Datum, daher haben nur Mitarbeitende Zugriff auf die Dateien. Schreiben Sie es als 2030-12-31.</ep:phrase>
  <ep:phrase ref="problem:set_aside">Was nicht in sein Feld passte (<ep:pin ref="names"/>), steht unter <ep:pin ref="field"/>.</ep:phrase>
  <ep:phrase ref="problem:passed_over">Was nicht in sein Feld passte (<ep:pin ref="names"/>), wurde ausgelassen.</ep:phrase>
  <ep:phrase ref="ui:embargo_unread">Der Absender nannte eine Sperrfrist, deren Ende nicht lesbar war: „<ep:pin ref="statement"/>“. Die Dateien sind daher nur für die Redaktion zugänglich. Prüfen Sie die Sperrfrist und tragen Sie sie bei jeder Datei ein.</ep:phrase>
  <ep:phrase ref="mail:embargo_unread_subject">Eine Sperrfrist ist zu prüfen: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:embargo_unread_body"><p>„<ep:pin ref="title"/>“ wurde per SWORD mit einer Sperrfrist eingereicht, deren Ende nicht lesbar war:</p><p><ep:pin ref="statement"/></p><p>Die Dateien bleiben nur für die Redaktion zugänglich. Prüfen Sie die Sperrfrist und tragen Sie sie bei jeder Datei ein:</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="history:end_embargo">Durch Ablauf der Sperrfrist freigegeben</ep:phrase>
</ep:phrases>
