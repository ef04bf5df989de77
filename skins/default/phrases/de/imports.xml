<?xml version="1.0" encoding="utf-8"?>
<ep:phrases xmlns="http://www.w3.org/1999/xhtml" xmlns:ep="http://eprints.org/ep2/phrases">
  <ep:phrase ref="title:import">Einträge importieren</ep:phrase>
  <ep:phrase ref="title:revise">Mit einer Tabelle bearbeiten</ep:phrase>
  <ep:phrase ref="format:csv">CSV</ep:phrase>
  <ep:phrase ref="action:import_chosen">Angekreuzte Einträge importieren</ep:phrase>
  <ep:phrase ref="ui:import_help">Importieren Sie BibTeX, RIS, EndNote, CSL-JSON, EPrints-XML oder -JSON oder eine Tabelle aus Scopus, Web of Science, Zotero oder DSpace, mit bis zu <ep:pin ref="megabytes"/> MB und <ep:pin ref="entries"/> Einträgen. Sie sehen die Einträge zuerst, und die gewählten werden zu Entwürfen.</ep:phrase>
  <ep:phrase ref="ui:import_file">Datei</ep:phrase>
  <ep:phrase ref="ui:import_text">Oder fügen Sie die Einträge hier ein</ep:phrase>
  <ep:phrase ref="ui:import_pasted">Eingefügter Text</ep:phrase>
  <ep:phrase ref="ui:import_choose">Gefundene Einträge: <ep:pin ref="n"/>. Vermutliche Dubletten sind nicht angekreuzt.</ep:phrase>
  <ep:phrase ref="ui:import_another">Andere Datei wählen</ep:phrase>
  <ep:phrase ref="ui:import_errors">Nicht verwendbare Einträge: <ep:pin ref="n"/></ep:phrase>
  <ep:phrase ref="ui:import_done">Neue Entwürfe in Ihrem Arbeitsbereich: <ep:pin ref="n"/></ep:phrase>
  <ep:phrase ref="ui:revise_help">Exportieren Sie die Treffer <ep:pin ref="search">einer Suche</ep:pin> als CSV, bearbeiten Sie die Zellen und senden Sie die Datei hier als CSV oder xlsx. Sie sehen die Unterschiede, bevor sich etwas ändert. Behalten Sie die Spalten eprintid und rev_number; alle anderen dürfen fehlen.</ep:phrase>
  <ep:phrase ref="ui:start_with_identifier">DOI, arXiv-ID oder PubMed-ID</ep:phrase>
  <ep:phrase ref="ui:start_with_identifier_help">Wenn das Werk eine hat, fügen Sie sie ein, und das Formular wird für Sie ausgefüllt.</ep:phrase>
  <ep:phrase ref="message:imported">Die Einträge sind jetzt Entwürfe. Prüfen Sie jeden, fügen Sie Dateien hinzu und reichen Sie ihn ein.</ep:phrase>
  <ep:phrase ref="message:imported_one">Der Eintrag ist jetzt ein Entwurf. Bitte prüfen Sie ihn.</ep:phrase>
  <ep:phrase ref="message:looked_up">Diese Angaben wurden abgerufen. Bitte prüfen Sie sie.</ep:phrase>
  <ep:phrase ref="message:lookup_failed">Der Abfragedienst ist gerade nicht erreichbar. Bitte tragen Sie die Angaben selbst ein.</ep:phrase>
  <ep:phrase ref="message:lookup_unknown">Zu dieser Kennung wurde kein Werk gefunden. Bitte tragen Sie die Angaben selbst ein.</ep:phrase>
  <ep:phrase ref="problem:lookup_unknown">Zu „<ep:pin ref="value"/>“ wurde kein Werk gefunden. Korrigieren Sie die Kennung, oder leeren Sie das Feld und fahren Sie fort.</ep:phrase>
  <ep:phrase ref="problem:not_an_identifier">„<ep:pin ref="value"/>“ ist keine DOI (10.1000/182), arXiv-ID (2101.00001) oder PubMed-ID (12091962). Korrigieren Sie die Angabe, oder leeren Sie das Feld und fahren Sie fort.</ep:phrase>
  <ep:phrase ref="problem:import_bad_bibtex">Dieser Eintrag ist kein gültiges BibTeX. Suchen Sie nach einem fehlenden Komma, einer Klammer oder einem Anführungszeichen.</ep:phrase>
  <ep:phrase ref="problem:import_bad_entry">Dieser Eintrag ist nicht wohlgeformt: <ep:pin ref="cause"/>.</ep:phrase>
  <ep:phrase ref="problem:import_bad_quote">Ein Anführungszeichen in dieser Zeile wird nicht geschlossen oder ist in seiner Zelle nicht verdoppelt.</ep:phrase>
  <ep:phrase ref="problem:import_column_twice">Es gibt zwei Spalten namens „<ep:pin ref="value"/>“. Entfernen Sie eine.</ep:phrase>
  <ep:phrase ref="problem:import_columns_unread">Diese Spalten werden nicht importiert: <ep:pin ref="names"/>.</ep:phrase>
  <ep:phrase ref="problem:import_cut_short">Dieser Eintrag endet nicht. Die Datei ist vielleicht unvollständig.</ep:phrase>
  <ep:phrase ref="problem:import_damaged">Die Datei ist beschädigt und lässt sich nicht entpacken. Speichern oder exportieren Sie sie erneut.</ep:phrase>
  <ep:phrase ref="problem:import_date_order">Das Datum lässt Tag und Monat nicht erkennen, daher wurde nur das Jahr übernommen. Schreiben Sie Daten als 2020-12-31.</ep:phrase>
  <ep:phrase ref="problem:import_date_unclear">„<ep:pin ref="value"/>“ lässt Tag und Monat nicht erkennen. Schreiben Sie das Datum als 2020-12-31.</ep:phrase>
  <ep:phrase ref="problem:import_duplicate">Dies ist vielleicht eine Dublette von Eintrag <ep:pin ref="value"/>.</ep:phrase>
  <ep:phrase ref="problem:import_edited_since">Jemand anderes hat „<ep:pin ref="field"/>“ seit dem Export geändert. Exportieren Sie den Eintrag erneut.</ep:phrase>
  <ep:phrase ref="problem:import_empty_entry">Dieser Eintrag enthält keine Angaben zu einem Werk.</ep:phrase>
  <ep:phrase ref="problem:import_encoding_guessed">Die Datei ist nicht in UTF-8 und wurde als <ep:pin ref="encoding"/> gelesen. Wenn „<ep:pin ref="value"/>“ falsch aussieht, speichern Sie sie als UTF-8 oder nennen Sie die Kodierung mit --encoding.</ep:phrase>
  <ep:phrase ref="problem:import_encoding_unknown">Die Datei ist nicht in UTF-8, und ihr Text lässt die Kodierung nicht erkennen. Speichern Sie sie als UTF-8 oder nennen Sie die Kodierung mit --encoding.</ep:phrase>
  <ep:phrase ref="problem:import_error_cell">Die Zelle enthält den Tabellenfehler <ep:pin ref="value"/>.</ep:phrase>
  <ep:phrase ref="problem:import_gone">Diese Datei wurde schon importiert oder wird nicht mehr aufbewahrt. Sehen Sie in Ihrem Arbeitsbereich nach, bevor Sie sie erneut senden.</ep:phrase>
  <ep:phrase ref="problem:import_letters_lost">Einige Buchstaben sind zu Fragezeichen geworden. Exportieren Sie erneut und speichern Sie als „CSV UTF-8“ oder xlsx.</ep:phrase>
  <ep:phrase ref="problem:import_long_row">Diese Zeile hat mehr Zellen als die <ep:pin ref="limit"/> der Kopfzeile. Setzen Sie Zellen, die das Trennzeichen enthalten, in Anführungszeichen.</ep:phrase>
  <ep:phrase ref="problem:import_field_twice">Das Feld „<ep:pin ref="value"/>“ kommt zweimal vor. Der erste Wert wurde übernommen, der andere bleibt als Notiz erhalten.</ep:phrase>
  <ep:phrase ref="problem:import_made_date">Eine Tabellenkalkulation hat wohl aus einer Angabe wie 1-2 das Datum <ep:pin ref="value"/> gemacht, daher wurde es nicht übernommen. Formatieren Sie die Spalte als Text, und geben Sie die Angabe neu ein.</ep:phrase>
  <ep:phrase ref="problem:import_many_sheets">Die Arbeitsmappe hat mehr als <ep:pin ref="value"/> Blätter. Teilen Sie sie auf.</ep:phrase>
  <ep:phrase ref="problem:import_no_at_sign">Dieser Eintrag beginnt nicht mit @ und wurde daher nicht gelesen.</ep:phrase>
  <ep:phrase ref="problem:import_one_or_two">„<ep:pin ref="value"/>“ wurde als eine Person gelesen, mit dem Nachnamen zuerst. Sind es zwei, setzen Sie ein Semikolon dazwischen, in BibTeX „and“.</ep:phrase>
  <ep:phrase ref="problem:import_sheets_unread">Diese Blätter sind ausgeblendet oder haben keine bekannte Kopfzeile und werden nicht gelesen: <ep:pin ref="value"/>.</ep:phrase>
  <ep:phrase ref="problem:import_unknown_command">Der TeX-Befehl <ep:pin ref="value"/> ist unbekannt. Prüfen Sie den Text an seiner Stelle.</ep:phrase>
  <ep:phrase ref="problem:members_sheet_unread">Dieses Blatt enthält E-Mail-Adressen, ist aber ausgeblendet oder hat keine Kopfzeile. Blenden Sie es mit Kopfzeile ein, oder entfernen Sie es.</ep:phrase>
  <ep:phrase ref="problem:import_no_crossref">Der Eintrag, den sein crossref nennt, steht nicht in der Datei.</ep:phrase>
  <ep:phrase ref="problem:import_no_entries">Die Datei enthält keine Einträge.</ep:phrase>
  <ep:phrase ref="problem:import_no_record">Kein Eintrag hier hat die eprintid dieser Zeile. Neue Einträge werden im Arbeitsbereich importiert.</ep:phrase>
  <ep:phrase ref="problem:import_no_title">Diese Zeile hat keinen Titel.</ep:phrase>
  <ep:phrase ref="problem:import_not_an_export">Dies ist keine Tabelle mit der Spalte eprintid. Gehen Sie von einem CSV-Export dieses Archivs aus.</ep:phrase>
  <ep:phrase ref="problem:import_not_asked">Die Datei hat keine Spalte rev_number und ändert Einträge daher nur mit --update.</ep:phrase>
  <ep:phrase ref="problem:import_nothing_sent">Wählen Sie eine Datei, die nicht leer ist, oder fügen Sie Einträge ein.</ep:phrase>
  <ep:phrase ref="problem:import_other_archive">uri oder datestamp der Zeile zeigen, dass der Eintrag aus einem anderen Archiv stammt. Um ihn neu zu importieren, leeren Sie die eprintid. Um diesen zu ändern, leeren Sie die beiden Zellen.</ep:phrase>
  <ep:phrase ref="problem:import_other_package">Diese Art gepackter oder binärer Datei wird nicht gelesen. Entpacken Sie sie oder speichern Sie die Tabelle als xlsx oder CSV.</ep:phrase>
  <ep:phrase ref="problem:import_repeated">Dies ist vielleicht eine Dublette von <ep:pin ref="place"/>.</ep:phrase>
  <ep:phrase ref="problem:import_row_twice">Eine frühere Zeile ändert diesen Eintrag ebenfalls. Behalten Sie eine davon.</ep:phrase>
  <ep:phrase ref="problem:import_state">Eine Tabelle kann den Status eines Eintrags nicht ändern. Nutzen Sie seine Prüfseite.</ep:phrase>
  <ep:phrase ref="problem:import_too_big">Die Datei ist entpackt größer als <ep:pin ref="limit"/> MB. Teilen Sie sie auf.</ep:phrase>
  <ep:phrase ref="problem:import_too_deep">Dieser Eintrag ist tiefer als <ep:pin ref="limit"/> Ebenen verschachtelt.</ep:phrase>
  <ep:phrase ref="problem:import_too_many">Höchstens <ep:pin ref="limit"/> Einträge können auf einmal übernommen werden. Teilen Sie die Datei auf.</ep:phrase>
  <ep:phrase ref="problem:import_unended">Der letzte Eintrag hat keine ER-Zeile. Die Datei ist vielleicht unvollständig.</ep:phrase>
  <ep:phrase ref="problem:import_unknown_format">Das Format wird nicht erkannt. Nutzen Sie EPrints-XML oder -JSON, BibTeX, RIS, EndNote, CSL-JSON oder eine Tabelle mit einer Titelspalte in der Kopfzeile.</ep:phrase>
  <ep:phrase ref="problem:import_unknown_macro">Eine Abkürzung hat kein @string in der Datei und wurde unverändert übernommen.</ep:phrase>
  <ep:phrase ref="problem:import_wrong_encoding">Die Datei hat nicht die Kodierung <ep:pin ref="encoding"/>. Speichern Sie sie als UTF-8.</ep:phrase>
  <ep:phrase ref="problem:import_undeclared">das Feld "<ep:pin ref="value"/>" (<ep:pin ref="dataset"/>) ist nicht deklariert. Es bleibt erhalten und ist nicht öffentlich.</ep:phrase>
  <ep:phrase ref="problem:import_kept"><ep:pin ref="problem"/> Der Wert bleibt unverändert erhalten.</ep:phrase>
  <ep:phrase ref="problem:import_unknown_state">der Status "<ep:pin ref="value"/>" ist unbekannt.</ep:phrase>
  <ep:phrase ref="problem:import_local_depositor">die userid <ep:pin ref="userid"/> gehört hier zu "<ep:pin ref="username"/>"; diesem Konto gehört jetzt der Eintrag. Stammt die Datei aus einem anderen Archiv, importieren Sie sie mit --user.</ep:phrase>
  <ep:phrase ref="problem:import_userid_taken">die userid <ep:pin ref="value"/> ist hier nicht frei und lautet jetzt <ep:pin ref="userid"/>.</ep:phrase>
  <ep:phrase ref="problem:import_position_moved">die Dokumentposition "<ep:pin ref="value"/>" ist belegt oder ungültig; das Dokument steht jetzt an Position <ep:pin ref="position"/>.</ep:phrase>
  <ep:phrase ref="problem:import_derived_left_out">ein abgeleitetes Dokument, etwa ein Vorschaubild, wurde ausgelassen.</ep:phrase>
  <ep:phrase ref="problem:import_access_unreadable">die Zugriffsangabe eines Dokuments ist nicht lesbar; es ist daher nicht öffentlich.</ep:phrase>
  <ep:phrase ref="problem:import_level_undefined">die Zugriffsstufe "<ep:pin ref="value"/>" ist nicht definiert; nur die Redaktion hat Zugriff.</ep:phrase>
  <ep:phrase ref="problem:import_embargo_over">ein Dokument ist trotz abgelaufener Sperrfrist beschränkt. Das bleibt so.</ep:phrase>
  <ep:phrase ref="problem:import_opened">Dokument <ep:pin ref="position"/> war hier gesperrt und wurde durch den Import freigegeben.</ep:phrase>
  <ep:phrase ref="problem:import_file_renamed">die Datei "<ep:pin ref="value"/>" heißt hier "<ep:pin ref="name"/>".</ep:phrase>
  <ep:phrase ref="problem:import_file_differs">"<ep:pin ref="value"/>" hat nicht die Prüfsumme oder Größe, die der Export angibt.</ep:phrase>
  <ep:phrase ref="problem:import_file_missing">"<ep:pin ref="value"/>" wurde nicht übernommen. <ep:pin ref="text"/></ep:phrase>
  <ep:phrase ref="problem:import_file_described">eine Datei ist nur beschrieben und kann hier nicht heruntergeladen werden.</ep:phrase>
  <ep:phrase ref="history:transfer">Einreichendes Konto geändert</ep:phrase>
  <ep:phrase ref="mail:copy_closed_subject">Ihre Anfrage zu: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:copy_closed_body"><p>„<ep:pin ref="title"/>“ wird jetzt von einer anderen Person betreut. Ihre Bitte um eine Kopie wurde deshalb ohne Antwort geschlossen. Sie können auf der Seite des Eintrags erneut anfragen:</p><p><ep:pin ref="url"/></p></ep:phrase>
</ep:phrases>
