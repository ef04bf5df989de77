<?xml version="1.0" encoding="utf-8"?>
<ep:phrases xmlns="http://www.w3.org/1999/xhtml" xmlns:ep="http://eprints.org/ep2/phrases">
  <!-- Pages -->
  <ep:phrase ref="title:register">Registrieren</ep:phrase>
  <ep:phrase ref="title:no_registration">Ein Konto bekommen</ep:phrase>
  <ep:phrase ref="title:set_password">Neues Passwort setzen</ep:phrase>
  <ep:phrase ref="title:link_register">Konto bestätigen</ep:phrase>
  <ep:phrase ref="title:link_password">Passwort wählen</ep:phrase>
  <ep:phrase ref="title:link_email">Neue Adresse bestätigen</ep:phrase>
  <ep:phrase ref="title:account">Konto</ep:phrase>
  <ep:phrase ref="title:email">Adresse ändern</ep:phrase>
  <ep:phrase ref="title:erase">Konto löschen</ep:phrase>
  <ep:phrase ref="title:change_user">Zu anderem Konto wechseln</ep:phrase>
  <ep:phrase ref="title:new_user">Konto anlegen</ep:phrase>
  <ep:phrase ref="title:subscribe">Diese Suche abonnieren</ep:phrase>
  <ep:phrase ref="title:subscriptions">Abonnements</ep:phrase>
  <ep:phrase ref="title:unsubscribe">Abbestellen</ep:phrase>

  <!-- Buttons -->
  <ep:phrase ref="action:confirm">Bestätigen</ep:phrase>
  <ep:phrase ref="action:connect">Mit <ep:pin ref="provider"/> verbinden</ep:phrase>
  <ep:phrase ref="action:disable">Sperren</ep:phrase>
  <ep:phrase ref="action:discard">Verwerfen</ep:phrase>
  <ep:phrase ref="action:disconnect">Trennen</ep:phrase>
  <ep:phrase ref="action:download_data">Daten herunterladen</ep:phrase>
  <ep:phrase ref="action:enable">Entsperren</ep:phrase>
  <ep:phrase ref="action:make_token">Token erzeugen</ep:phrase>
  <ep:phrase ref="action:retry">Alle jetzt versuchen</ep:phrase>
  <ep:phrase ref="action:revoke">Widerrufen</ep:phrase>
  <ep:phrase ref="action:send_link">Link senden</ep:phrase>
  <ep:phrase ref="action:send_password_link">Link zum Setzen des Passworts senden</ep:phrase>
  <ep:phrase ref="action:sign_in_with">Mit <ep:pin ref="provider"/> anmelden</ep:phrase>
  <ep:phrase ref="action:stop_being">Nicht mehr <ep:pin ref="username"/> sein</ep:phrase>
  <ep:phrase ref="action:subscribe">Abonnieren</ep:phrase>
  <ep:phrase ref="action:unsubscribe">Abbestellen</ep:phrase>

  <!-- Sentences on pages -->
  <ep:phrase ref="ui:alert_broken">Diese Suche nennt ein Feld, das es im Archiv nicht mehr gibt, und findet daher nichts. Bitte suchen Sie neu und abonnieren Sie diese Suche.</ep:phrase>
  <ep:phrase ref="ui:alert_empty">Auch schreiben, wenn es nichts Neues gibt</ep:phrase>
  <ep:phrase ref="ui:alert_frequency">Wie oft</ep:phrase>
  <ep:phrase ref="ui:alert_name">Name des Abonnements</ep:phrase>
  <ep:phrase ref="ui:alert_results">Treffer ansehen</ep:phrase>
  <ep:phrase ref="ui:change_user_help">Sie sehen und tun dann alles mit diesem Konto, bis Sie zurückwechseln. Der Wechsel wird protokolliert.</ep:phrase>
  <ep:phrase ref="ui:connected_to">Anmeldung über <ep:pin ref="provider"/>, als <ep:pin ref="name"/>.</ep:phrase>
  <ep:phrase ref="ui:current_password">Ihr jetziges Passwort</ep:phrase>
  <ep:phrase ref="ui:current_password_help">Nur nötig, wenn Sie oben ein neues Passwort eingegeben haben. Lassen Sie beide leer, um es zu behalten.</ep:phrase>
  <ep:phrase ref="ui:directory">das Verzeichnis der Einrichtung</ep:phrase>
  <ep:phrase ref="ui:disabled_by_list">Dieses Konto ist gesperrt, weil es nicht mehr in der Mitgliederliste steht.</ep:phrase>
  <ep:phrase ref="ui:disabled_by_staff">Dieses Konto ist gesperrt.</ep:phrase>
  <ep:phrase ref="ui:either_password">Ihr eigenes oder das des anderen Kontos.</ep:phrase>
  <ep:phrase ref="ui:email_help">Wir senden einen Link an die neue Adresse. Erst wenn Sie ihm folgen, ändert sich etwas.</ep:phrase>
  <ep:phrase ref="ui:erase_warning"><p>Damit wird das Konto „<ep:pin ref="username"/>“ samt Angaben, Abonnements und Tokens gelöscht. Das lässt sich nicht rückgängig machen.</p><p>Noch wartende E-Mails an das Konto werden nicht gesendet. Name, Adresse und Passwort verschwinden aus der Datenbank, sobald die Hintergrundaufgaben gelaufen sind; keine spätere Sicherung enthält sie.</p><p>Einiges bleibt:</p><ul><li>Seine Einreichungen, in der Obhut der Redaktion, mit allen darin eingetragenen Namen und Adressen. Das gilt auch für Entwürfe: Löschen Sie zuerst, was nicht bleiben soll.</li><li>Seine Nummer, im Verlauf der Einträge und im Prüfprotokoll. Dieses behält auch die Netzadressen der Anmeldungen ein Jahr lang.</li><li>Bereits gesendete E-Mails, die Protokolldateien des Servers sowie frühere Sicherungen und Kopien der Datenbank, bis die Administration sie entfernt.</li></ul></ep:phrase>
  <ep:phrase ref="ui:everything_new">Alles Neue</ep:phrase>
  <ep:phrase ref="ui:forgot_password">Passwort vergessen?</ep:phrase>
  <ep:phrase ref="ui:link_email">Nachrichten für das Konto „<ep:pin ref="username"/>“ gehen künftig an <ep:pin ref="email"/>.</ep:phrase>
  <ep:phrase ref="ui:link_password">Ihr Benutzername ist <strong><ep:pin ref="username"/></strong>. Ein Passwort braucht mindestens <ep:pin ref="n"/> Zeichen.</ep:phrase>
  <ep:phrase ref="ui:link_register">Geben Sie zum Abschluss das Passwort ein, das Sie für <strong><ep:pin ref="username"/></strong> gewählt haben.</ep:phrase>
  <ep:phrase ref="ui:link_register_taken">Der Benutzername „<ep:pin ref="username"/>“ war schon vergeben. Übernehmen Sie den Vorschlag oder wählen Sie einen anderen, und geben Sie Ihr gewähltes Passwort ein.</ep:phrase>
  <ep:phrase ref="ui:member_publications">Veröffentlichungen</ep:phrase>
  <ep:phrase ref="ui:new_address">Neue Adresse</ep:phrase>
  <ep:phrase ref="ui:new_password">Neues Passwort</ep:phrase>
  <ep:phrase ref="ui:new_token">Hier ist das neue Token. Kopieren Sie es jetzt: Es kann nicht noch einmal angezeigt werden.</ep:phrase>
  <ep:phrase ref="ui:new_user_help">Bleibt das Passwort leer, bekommt die Person per E-Mail einen Link, um selbst eines zu wählen.</ep:phrase>
  <ep:phrase ref="ui:no_account">Noch kein Konto?</ep:phrase>
  <ep:phrase ref="ui:not_registered">Sie sind noch nicht registriert. Bitte korrigieren Sie Folgendes und geben Sie Ihr Passwort erneut ein:</ep:phrase>
  <ep:phrase ref="ui:password_optional">Lassen Sie das Passwort leer, um es beizubehalten.</ep:phrase>
  <ep:phrase ref="ui:paused">Pausiert</ep:phrase>
  <ep:phrase ref="ui:personal_data">Persönliche Daten</ep:phrase>
  <ep:phrase ref="ui:personal_data_help">Eine Datei enthält die Angaben des Kontos, seine Abonnements und die Beschreibungen seiner Einreichungen.</ep:phrase>
  <ep:phrase ref="ui:profile_incomplete">Bitte füllen Sie die Pflichtangaben aus, bevor Sie fortfahren.</ep:phrase>
  <ep:phrase ref="ui:queue_alert_help">Nachrichten zur Prüfliste stellen Sie in <ep:pin ref="link">Ihren Angaben</ep:pin> ein.</ep:phrase>
  <ep:phrase ref="ui:register_help">Wir senden Ihnen einen Link, mit dem Sie das Konto bestätigen. Damit können Sie auch Neuzugänge abonnieren. Ein Passwort braucht mindestens <ep:pin ref="n"/> Zeichen.</ep:phrase>
  <ep:phrase ref="ui:set_password_help">Wir senden Ihnen einen Link, mit dem Sie eines wählen können. Die Nachricht nennt auch Ihren Benutzernamen.</ep:phrase>
  <ep:phrase ref="ui:signing_in">Anmeldung</ep:phrase>
  <ep:phrase ref="ui:subscribe_help">Neue Einträge, die zu <ep:pin ref="link">dieser Suche</ep:pin> passen, gehen an <ep:pin ref="email"/>.</ep:phrase>
  <ep:phrase ref="ui:subscriptions_help">Für ein neues Abonnement <ep:pin ref="search">suchen</ep:pin> Sie und wählen „Diese Suche abonnieren“. Oder <ep:pin ref="all">abonnieren Sie alles Neue</ep:pin>.</ep:phrase>
  <ep:phrase ref="ui:their_password">Das des anderen Kontos.</ep:phrase>
  <ep:phrase ref="ui:token_name">Wofür ein neues Token gedacht ist</ep:phrase>
  <ep:phrase ref="ui:token_reads">Nur lesen</ep:phrase>
  <ep:phrase ref="ui:token_writes">Lesen und schreiben</ep:phrase>
  <ep:phrase ref="ui:tokens">API-Tokens</ep:phrase>
  <ep:phrase ref="ui:tokens_help">Mit einem Token handelt ein Programm mit den Rechten dieses Kontos. Widerrufen Sie, was nicht mehr gebraucht wird.</ep:phrase>
  <ep:phrase ref="ui:unconfirmed">Dieses Konto ist noch nicht bestätigt.</ep:phrase>
  <ep:phrase ref="ui:unnamed_token">Ohne Namen</ep:phrase>
  <ep:phrase ref="ui:unsubscribe_help">Das Abonnement „<ep:pin ref="name"/>“ beenden?</ep:phrase>
  <ep:phrase ref="ui:user_deposits">Einreichungen</ep:phrase>
  <ep:phrase ref="ui:username_or_address">Benutzername oder E-Mail-Adresse</ep:phrase>
  <ep:phrase ref="ui:is_disabled">Gesperrt</ep:phrase>
  <ep:phrase ref="ui:is_unconfirmed">Nicht bestätigt</ep:phrase>
  <ep:phrase ref="status:mail">E-Mail</ep:phrase>
  <ep:phrase ref="status:mail_folder">Es ist kein Mailserver eingestellt, daher werden Nachrichten in den Mail-Ordner der Site geschrieben.</ep:phrase>
  <ep:phrase ref="status:mail_server">Nachrichten werden über <ep:pin ref="host"/> gesendet.</ep:phrase>
  <ep:phrase ref="status:mail_waiting">Wartend: <ep:pin ref="n"/></ep:phrase>
  <ep:phrase ref="status:mail_to">Es ist „<ep:pin ref="subject"/>“, an <ep:pin ref="to"/>.</ep:phrase>

  <!-- Confirmations -->
  <ep:phrase ref="message:address_asked">Wir haben einen Link an die neue Adresse gesendet. Folgen Sie ihm zum Abschluss.</ep:phrase>
  <ep:phrase ref="message:address_needed">Sie sind angemeldet. Bitte geben Sie eine E-Mail-Adresse an, damit die Redaktion Ihnen schreiben kann.</ep:phrase>
  <ep:phrase ref="message:connected">Sie können sich jetzt auch auf diesem Weg anmelden.</ep:phrase>
  <ep:phrase ref="message:disconnected">Dieser Anmeldeweg wurde entfernt.</ep:phrase>
  <ep:phrase ref="message:erased">Das Konto wurde gelöscht.</ep:phrase>
  <ep:phrase ref="message:invited">Das Konto ist angelegt, und die Person hat einen Link bekommen, um ein Passwort zu wählen.</ep:phrase>
  <ep:phrase ref="message:link_email">Ihre Adresse wurde geändert.</ep:phrase>
  <ep:phrase ref="message:link_password">Ihr Passwort ist gesetzt, und Sie sind angemeldet.</ep:phrase>
  <ep:phrase ref="message:link_register">Willkommen. Ihr Konto ist bestätigt, und Sie sind angemeldet.</ep:phrase>
  <ep:phrase ref="message:password_asked">Wenn es ein solches Konto gibt, ist eine Nachricht dorthin unterwegs. Sehen Sie auch im Spam-Ordner nach.</ep:phrase>
  <ep:phrase ref="message:registered">Fast geschafft: Wir haben Ihnen einen Link gesendet. Folgen Sie ihm, um Ihr Konto zu bestätigen.</ep:phrase>
  <ep:phrase ref="message:retrying">Sie werden gleich erneut versucht.</ep:phrase>
  <ep:phrase ref="message:revoked">Das Token gilt nicht mehr.</ep:phrase>
  <ep:phrase ref="message:subscribed">Das Abonnement ist gespeichert.</ep:phrase>
  <ep:phrase ref="message:unsubscribed">Dieses Abonnement ist beendet. Sie bekommen dazu keine Nachrichten mehr.</ep:phrase>
  <ep:phrase ref="message:user_confirm">Das Konto ist bestätigt.</ep:phrase>
  <ep:phrase ref="message:user_disable">Das Konto ist gesperrt und überall abgemeldet.</ep:phrase>
  <ep:phrase ref="message:user_enable">Das Konto ist entsperrt.</ep:phrase>
  <ep:phrase ref="message:user_send_link">Die Nachricht ist unterwegs.</ep:phrase>

  <!-- Refusals -->
  <ep:phrase ref="problem:account_needed">Geben Sie Ihren Benutzernamen oder Ihre E-Mail-Adresse an.</ep:phrase>
  <ep:phrase ref="problem:identity_taken">Diese Anmeldung gehört hier zu einem anderen Konto.</ep:phrase>
  <ep:phrase ref="problem:last_admin">Dies ist das einzige Konto, das Benutzer verwalten kann. Legen Sie zuerst ein weiteres an.</ep:phrase>
  <ep:phrase ref="problem:last_identity">Das ist Ihr einziger Anmeldeweg, er kann daher nicht entfernt werden.</ep:phrase>
  <ep:phrase ref="problem:too_many_subscriptions">Sie haben schon <ep:pin ref="limit"/> Abonnements. Beenden Sie zuerst eines.</ep:phrase>
  <ep:phrase ref="problem:too_many_tokens">Es gibt schon <ep:pin ref="limit"/> Tokens. Widerrufen Sie zuerst eines.</ep:phrase>
  <ep:phrase ref="problem:wrong_password">Das ist nicht das richtige Passwort.</ep:phrase>
  <ep:phrase ref="problem:members_ignored">Diese Spalten werden nicht gelesen: <ep:pin ref="value"/>.</ep:phrase>
  <ep:phrase ref="problem:members_kept">Niemand wurde gesperrt, weil die Liste Fehler hat. Mitglieder, die sie nicht nennt: <ep:pin ref="n"/>.</ep:phrase>
  <ep:phrase ref="problem:members_letters_lost">Einige Buchstaben dieses Namens sind zu Fragezeichen geworden. Geben Sie sie neu ein, und speichern Sie die Datei als „CSV UTF-8“ oder xlsx.</ep:phrase>
  <ep:phrase ref="problem:members_no_column">Die Spalte „<ep:pin ref="value"/>“ fehlt. Eine Mitgliederliste braucht eine Kopfzeile mit username und email.</ep:phrase>
  <ep:phrase ref="problem:members_empty_cell">In dieser Zeile fehlt <ep:pin ref="value"/>.</ep:phrase>
  <ep:phrase ref="problem:members_none">Die Liste nennt niemanden, daher wurde nichts geändert.</ep:phrase>
  <ep:phrase ref="problem:members_number">Der Benutzername „<ep:pin ref="value"/>“ wurde wohl als Zahl gespeichert und hat Ziffern verloren. Formatieren Sie die Spalte als Text, und geben Sie ihn neu ein.</ep:phrase>
  <ep:phrase ref="problem:members_taken">Das Konto „<ep:pin ref="value"/>“ ist unbestätigt oder hat eine andere Adresse und gehört vielleicht jemand anderem. Bestätigen Sie es und geben Sie ihm diese Adresse, oder benennen Sie es um.</ep:phrase>
  <ep:phrase ref="problem:members_too_few">Niemand wurde gesperrt, weil der Liste <ep:pin ref="n"/> der <ep:pin ref="limit"/> Mitglieder fehlen. Wenn alle gegangen sind, geben Sie --force an.</ep:phrase>
  <ep:phrase ref="problem:members_twice">Dieser Benutzername hat in <ep:pin ref="place"/> andere Angaben. Behalten Sie eine davon.</ep:phrase>
  <ep:phrase ref="problem:members_odd_username">Der Benutzername „<ep:pin ref="value"/>“ enthält Markup, einen Zeilenumbruch oder ein Steuerzeichen. Geben Sie ihn neu ein.</ep:phrase>
  <ep:phrase ref="error:429">Zu viele Versuche</ep:phrase>
  <ep:phrase ref="error:429_help">Es wurde nichts getan. Bitte warten Sie und versuchen Sie es dann erneut: eine Viertelstunde nach falschen Passwörtern, eine Stunde nach dem Anfordern von E-Mails. Wenn Sie Ihr Passwort vergessen haben, <a href="&root;/set_password">setzen Sie ein neues</a>.</ep:phrase>
  <ep:phrase ref="error:429_api">Es gab zu viele Versuche. Versuchen Sie es später erneut.</ep:phrase>
  <ep:phrase ref="error:identity_taken">Diese Anmeldung wird schon verwendet</ep:phrase>
  <ep:phrase ref="error:identity_taken_help">Sie gehört hier zu einem anderen Konto. Melden Sie sich damit an, und trennen oder löschen Sie zuerst jenes Konto.</ep:phrase>
  <ep:phrase ref="error:identity_taken_api">Diese Anmeldung gehört zu einem anderen Konto.</ep:phrase>
  <ep:phrase ref="error:no_account">Kein Konto für diese Anmeldung</ep:phrase>
  <ep:phrase ref="error:no_account_help">Sie haben hier kein Konto, oder es ist gesperrt. Schreiben Sie an <a href="mailto:&adminemail;">&adminemail;</a>.</ep:phrase>
  <ep:phrase ref="error:no_account_api">Es gibt kein Konto für diese Anmeldung.</ep:phrase>
  <ep:phrase ref="error:sign_on">Die Anmeldung wurde nicht abgeschlossen</ep:phrase>
  <ep:phrase ref="error:sign_on_help">Sie wurde abgebrochen oder in einem anderen Fenster begonnen. <a href="&root;/login">Versuchen Sie es erneut</a>.</ep:phrase>
  <ep:phrase ref="error:sign_on_api">Die Anmeldung wurde nicht abgeschlossen.</ep:phrase>
  <ep:phrase ref="error:unreachable">Die Anmeldung ist gerade nicht möglich</ep:phrase>
  <ep:phrase ref="error:unreachable_help">Der Anmeldedienst hat nicht richtig geantwortet. Wenn Sie ein Passwort für dieses Archiv selbst haben, war es vielleicht vertippt. <a href="&root;/login">Versuchen Sie es erneut</a>, oder schreiben Sie an <a href="mailto:&adminemail;">&adminemail;</a>.</ep:phrase>
  <ep:phrase ref="error:unreachable_api">Der Anmeldedienst hat nicht geantwortet.</ep:phrase>
  <ep:phrase ref="error:used_link">Dieser Link gilt nicht mehr</ep:phrase>
  <ep:phrase ref="error:used_link_help">Er wurde schon benutzt oder ist abgelaufen. <a href="&root;/login">Melden Sie sich an</a>, <a href="&root;/set_password">fordern Sie einen neuen Link an</a>, oder <a href="&root;/register">registrieren</a> Sie sich erneut.</ep:phrase>
  <ep:phrase ref="error:used_link_api">Der Link wurde schon benutzt oder ist abgelaufen.</ep:phrase>

  <!-- Mail -->
  <ep:phrase ref="mail:register_subject">Bestätigen Sie Ihr Konto bei &archivename;</ep:phrase>
  <ep:phrase ref="mail:register_body"><p>Jemand hat sich mit dieser Adresse bei &archivename; registriert. Wenn Sie das waren, folgen Sie innerhalb von <ep:pin ref="hours"/> Stunden diesem Link, um das Konto zu bestätigen:</p><p><ep:pin ref="url"/></p><p>Andernfalls tun Sie nichts, und das Konto wird gelöscht.</p></ep:phrase>
  <ep:phrase ref="mail:welcome_subject">Ihr Konto bei &archivename;</ep:phrase>
  <ep:phrase ref="mail:welcome_body"><p>Willkommen bei &archivename;. Ihr Benutzername ist:</p><p><ep:pin ref="username"/></p><p>Folgen Sie innerhalb von <ep:pin ref="hours"/> Stunden diesem Link, um ein Passwort zu wählen und sich anzumelden:</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:password_subject">Passwort setzen bei &archivename;</ep:phrase>
  <ep:phrase ref="mail:password_body"><p>Sie haben ein Konto bei &archivename;. Der Benutzername ist:</p><p><ep:pin ref="username"/></p><p>Um ein neues Passwort zu wählen, folgen Sie innerhalb von <ep:pin ref="hours"/> Stunden diesem Link:</p><p><ep:pin ref="url"/></p><p>Wenn Sie das nicht angefordert haben, tun Sie nichts, und das Passwort bleibt, wie es ist.</p></ep:phrase>
  <ep:phrase ref="mail:no_password_subject">Ihr Konto bei &archivename;</ep:phrase>
  <ep:phrase ref="mail:no_password_body"><p>Jemand wollte ein Passwort für Ihr Konto „<ep:pin ref="username"/>“ setzen. Für dieses Konto geht das nicht per E-Mail. Hilfe bekommen Sie bei &adminemail;.</p></ep:phrase>
  <ep:phrase ref="mail:sign_in_elsewhere_subject">Ihr Konto bei &archivename;</ep:phrase>
  <ep:phrase ref="mail:sign_in_elsewhere_body"><p>Jemand wollte ein Passwort für Ihr Konto „<ep:pin ref="username"/>“ setzen. Es hat hier keines: Sie melden sich mit dem Passwort Ihrer Einrichtung an oder mit einer der Schaltflächen auf der Anmeldeseite.</p><p>&userhome;</p></ep:phrase>
  <ep:phrase ref="mail:new_address_subject">Bestätigen Sie Ihre neue Adresse bei &archivename;</ep:phrase>
  <ep:phrase ref="mail:new_address_body"><p>Damit dies die Adresse des Kontos „<ep:pin ref="username"/>“ wird, folgen Sie innerhalb von <ep:pin ref="hours"/> Stunden diesem Link:</p><p><ep:pin ref="url"/></p><p>Wenn Sie das nicht angefordert haben, tun Sie nichts.</p></ep:phrase>
  <ep:phrase ref="mail:address_changed_subject">Ihre Adresse bei &archivename; wurde geändert</ep:phrase>
  <ep:phrase ref="mail:address_changed_body"><p>Nachrichten für das Konto „<ep:pin ref="username"/>“ gehen jetzt an <ep:pin ref="email"/>. Wenn Sie das nicht veranlasst haben, schreiben Sie sofort an &adminemail;.</p></ep:phrase>
  <ep:phrase ref="mail:help_subject">So schreiben Sie an &archivename;</ep:phrase>
  <ep:phrase ref="mail:help_body"><p>Diese Adresse liest ein Programm, und es hat Ihre Nachricht nicht verstanden. Es kennt zwei Betreffzeilen.</p><p>newuser<br/>bittet um ein Konto für die Absenderadresse oder erinnert an das vorhandene.</p><p>change_email<br/>stellt Ihr Konto auf die Absenderadresse um. Die Nachricht braucht diese zwei Zeilen:</p><p>USERNAME Ihr Benutzername<br/>PASSWORD Ihr Passwort</p><p>Einen Menschen erreichen Sie unter &adminemail;.</p></ep:phrase>
  <ep:phrase ref="mail:closed_subject">Konten bei &archivename;</ep:phrase>
  <ep:phrase ref="mail:closed_body"><p>Konten legt hier die Verwaltung des Archivs an. Schreiben Sie dazu an &adminemail;.</p></ep:phrase>
  <ep:phrase ref="mail:use_form_subject">Konten bei &archivename;</ep:phrase>
  <ep:phrase ref="mail:use_form_body"><p>Aus Ihrer Nachricht ließ sich kein Konto anlegen. Bitte verwenden Sie dieses Formular:</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:address_refused_subject">Ihre Adresse bei &archivename; wurde nicht geändert</ep:phrase>
  <ep:phrase ref="mail:address_refused_body"><p>Benutzername und Passwort in Ihrer Nachricht passen zu keinem Konto, das auf diese Adresse umgestellt werden darf. Hilfe bekommen Sie bei &adminemail;.</p></ep:phrase>
  <ep:phrase ref="mail:alert_subject">Neu in &archivename;: <ep:pin ref="name"/> (<ep:pin ref="n"/>)</ep:phrase>
  <ep:phrase ref="mail:alert_body"><p>Neu für Ihr Abonnement „<ep:pin ref="name"/>“:</p><ep:pin ref="records"/><ep:ifset name="more"><p>Und <ep:pin ref="more"/> weitere:<br/><ep:pin ref="url"/></p></ep:ifset><p>So beenden Sie dieses Abonnement:<br/><ep:pin ref="unsubscribe"/></p></ep:phrase>
  <ep:phrase ref="mail:alert_empty_subject">Nichts Neues in &archivename;: <ep:pin ref="name"/></ep:phrase>
  <ep:phrase ref="mail:alert_empty_body"><p>Für Ihr Abonnement „<ep:pin ref="name"/>“ gibt es nichts Neues.</p><p>So beenden Sie dieses Abonnement:<br/><ep:pin ref="unsubscribe"/></p></ep:phrase>
  <ep:phrase ref="mail:queue_subject">Neu zu prüfen in &archivename; (<ep:pin ref="n"/>)</ep:phrase>
  <ep:phrase ref="mail:queue_body"><p>Neu in Ihrem Teil der Prüfliste:</p><ep:pin ref="records"/><ep:ifset name="more"><p>Und <ep:pin ref="more"/> weitere.</p></ep:ifset><p>Insgesamt warten auf Sie: <ep:pin ref="waiting"/><br/><ep:pin ref="url"/></p><p>So beenden Sie diese Nachrichten:<br/><ep:pin ref="unsubscribe"/></p></ep:phrase>
  <ep:phrase ref="mail:queue_empty_subject">Nichts Neues zu prüfen in &archivename;</ep:phrase>
  <ep:phrase ref="mail:queue_empty_body"><p>In Ihrem Teil der Prüfliste gibt es nichts Neues.</p><p>Insgesamt warten auf Sie: <ep:pin ref="waiting"/><br/><ep:pin ref="url"/></p><p>So beenden Sie diese Nachrichten:<br/><ep:pin ref="unsubscribe"/></p></ep:phrase>
  <ep:phrase ref="user_fieldname_hidepage">Meine Seite nicht öffentlich anzeigen</ep:phrase>
</ep:phrases>
