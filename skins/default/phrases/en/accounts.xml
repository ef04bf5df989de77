<?xml version="1.0" encoding="utf-8"?>
<ep:phrases xmlns="http://www.w3.org/1999/xhtml" xmlns:ep="http://eprints.org/ep2/phrases">
  <!-- Pages -->
  <ep:phrase ref="title:register">Register</ep:phrase>
  <ep:phrase ref="title:no_registration">Getting an account</ep:phrase>
  <ep:phrase ref="title:set_password">Set a new password</ep:phrase>
  <ep:phrase ref="title:link_register">Confirm your account</ep:phrase>
  <ep:phrase ref="title:link_password">Choose a password</ep:phrase>
  <ep:phrase ref="title:link_email">Confirm your new address</ep:phrase>
  <ep:phrase ref="title:account">Account</ep:phrase>
  <ep:phrase ref="title:email">Change the address</ep:phrase>
  <ep:phrase ref="title:erase">Erase the account</ep:phrase>
  <ep:phrase ref="title:change_user">Become another user</ep:phrase>
  <ep:phrase ref="title:new_user">Add a user</ep:phrase>
  <ep:phrase ref="title:subscribe">Get alerts for this search</ep:phrase>
  <ep:phrase ref="title:subscriptions">Alerts</ep:phrase>
  <ep:phrase ref="title:unsubscribe">Unsubscribe</ep:phrase>

  <!-- Buttons -->
  <ep:phrase ref="action:confirm">Confirm</ep:phrase>
  <ep:phrase ref="action:connect">Connect <ep:pin ref="provider"/></ep:phrase>
  <ep:phrase ref="action:disable">Disable</ep:phrase>
  <ep:phrase ref="action:discard">Discard</ep:phrase>
  <ep:phrase ref="action:disconnect">Disconnect</ep:phrase>
  <ep:phrase ref="action:download_data">Download the data</ep:phrase>
  <ep:phrase ref="action:enable">Enable</ep:phrase>
  <ep:phrase ref="action:make_token">Make a token</ep:phrase>
  <ep:phrase ref="action:retry">Try them all now</ep:phrase>
  <ep:phrase ref="action:revoke">Revoke</ep:phrase>
  <ep:phrase ref="action:send_link">Send me a link</ep:phrase>
  <ep:phrase ref="action:send_password_link">Mail a link to set a password</ep:phrase>
  <ep:phrase ref="action:sign_in_with">Sign in with <ep:pin ref="provider"/></ep:phrase>
  <ep:phrase ref="action:stop_being">Stop being <ep:pin ref="username"/></ep:phrase>
  <ep:phrase ref="action:subscribe">Subscribe</ep:phrase>
  <ep:phrase ref="action:unsubscribe">Unsubscribe</ep:phrase>

  <!-- Sentences on pages -->
  <ep:phrase ref="ui:alert_broken">This search names a field that the archive no longer has, so it finds nothing. Please search again, and save that.</ep:phrase>
  <ep:phrase ref="ui:alert_empty">Write even when there is nothing new</ep:phrase>
  <ep:phrase ref="ui:alert_frequency">How often</ep:phrase>
  <ep:phrase ref="ui:alert_name">Name of the alert</ep:phrase>
  <ep:phrase ref="ui:alert_results">See what it finds</ep:phrase>
  <ep:phrase ref="ui:change_user_help">You will see and do everything as that user, until you stop. The change is logged.</ep:phrase>
  <ep:phrase ref="ui:connected_to">Signs in with <ep:pin ref="provider"/>, as <ep:pin ref="name"/>.</ep:phrase>
  <ep:phrase ref="ui:current_password">Your present password</ep:phrase>
  <ep:phrase ref="ui:current_password_help">Needed only if you have typed a new password above. Leave both empty to keep it.</ep:phrase>
  <ep:phrase ref="ui:directory">the institution's directory</ep:phrase>
  <ep:phrase ref="ui:disabled_by_list">This account is disabled, because it is no longer on the member list.</ep:phrase>
  <ep:phrase ref="ui:disabled_by_staff">This account is disabled.</ep:phrase>
  <ep:phrase ref="ui:either_password">Your own, or theirs.</ep:phrase>
  <ep:phrase ref="ui:email_help">We will send a link to the new address. Nothing changes until you follow it.</ep:phrase>
  <ep:phrase ref="ui:erase_warning"><p>This erases the account “<ep:pin ref="username"/>” with its details, alerts and tokens. It cannot be undone.</p><p>Mail that is still waiting for it is not sent. Its name, address and password leave the database as soon as the background jobs have run, and no later backup has them.</p><p>Some things stay:</p><ul><li>Its deposits, in the editors' care, with any names and addresses that were typed into them. So do its drafts: delete first any that should not stay.</li><li>Its number, in the history of records and in the audit log. That log also keeps the network addresses of its sign-ins for a year.</li><li>Mail that was already sent, the server's log files, and earlier backups and copies of the database, until the administrator removes them.</li></ul></ep:phrase>
  <ep:phrase ref="ui:everything_new">Everything new</ep:phrase>
  <ep:phrase ref="ui:forgot_password">Forgotten your password?</ep:phrase>
  <ep:phrase ref="ui:link_email">Mail for the account “<ep:pin ref="username"/>” will go to <ep:pin ref="email"/> from now on.</ep:phrase>
  <ep:phrase ref="ui:link_password">Your username is <strong><ep:pin ref="username"/></strong>. A password needs at least <ep:pin ref="n"/> characters.</ep:phrase>
  <ep:phrase ref="ui:link_register">To finish, give the password that you chose for <strong><ep:pin ref="username"/></strong>.</ep:phrase>
  <ep:phrase ref="ui:link_register_taken">The username “<ep:pin ref="username"/>” was already taken. To finish, accept the one below or type another, and give the password that you chose.</ep:phrase>
  <ep:phrase ref="ui:member_publications">Publications</ep:phrase>
  <ep:phrase ref="ui:new_address">New address</ep:phrase>
  <ep:phrase ref="ui:new_password">New password</ep:phrase>
  <ep:phrase ref="ui:new_token">Here is the new token. Copy it now: it cannot be shown again.</ep:phrase>
  <ep:phrase ref="ui:new_user_help">Leave the password empty, and the new user is mailed a link to choose one.</ep:phrase>
  <ep:phrase ref="ui:no_account">No account yet?</ep:phrase>
  <ep:phrase ref="ui:not_registered">You are not registered yet. Please correct this, and type your password again:</ep:phrase>
  <ep:phrase ref="ui:password_optional">Leave the password empty to keep it as it is.</ep:phrase>
  <ep:phrase ref="ui:paused">Paused</ep:phrase>
  <ep:phrase ref="ui:personal_data">Personal data</ep:phrase>
  <ep:phrase ref="ui:personal_data_help">One file has the account's details, its alerts, and the descriptions of its deposits.</ep:phrase>
  <ep:phrase ref="ui:profile_incomplete">Before you go on, please fill in the required details.</ep:phrase>
  <ep:phrase ref="ui:queue_alert_help">Alerts about the review queue are set in <ep:pin ref="link">your details</ep:pin>.</ep:phrase>
  <ep:phrase ref="ui:register_help">We will mail you a link to confirm the account, with which you can also get alerts about new work. A password needs at least <ep:pin ref="n"/> characters.</ep:phrase>
  <ep:phrase ref="ui:set_password_help">We will mail you a link with which to choose one. The mail also has your username.</ep:phrase>
  <ep:phrase ref="ui:signing_in">Signing in</ep:phrase>
  <ep:phrase ref="ui:subscribe_help">New records that match <ep:pin ref="link">this search</ep:pin> will be mailed to <ep:pin ref="email"/>.</ep:phrase>
  <ep:phrase ref="ui:subscriptions_help">To add an alert, <ep:pin ref="search">search</ep:pin> and choose “Get alerts for this search”. Or <ep:pin ref="all">ask for everything new</ep:pin>.</ep:phrase>
  <ep:phrase ref="ui:their_password">That user's.</ep:phrase>
  <ep:phrase ref="ui:token_name">What a new token is for</ep:phrase>
  <ep:phrase ref="ui:token_reads">Only reads</ep:phrase>
  <ep:phrase ref="ui:token_writes">Reads and writes</ep:phrase>
  <ep:phrase ref="ui:tokens">API tokens</ep:phrase>
  <ep:phrase ref="ui:tokens_help">A token lets a program act with this account's rights. Revoke any that is no longer needed.</ep:phrase>
  <ep:phrase ref="ui:unconfirmed">This account has not been confirmed.</ep:phrase>
  <ep:phrase ref="ui:unnamed_token">No name</ep:phrase>
  <ep:phrase ref="ui:unsubscribe_help">End the alert “<ep:pin ref="name"/>”?</ep:phrase>
  <ep:phrase ref="ui:user_deposits">Deposits</ep:phrase>
  <ep:phrase ref="ui:username_or_address">Username or e-mail address</ep:phrase>
  <ep:phrase ref="ui:is_disabled">Disabled</ep:phrase>
  <ep:phrase ref="ui:is_unconfirmed">Not confirmed</ep:phrase>
  <ep:phrase ref="status:mail">Mail</ep:phrase>
  <ep:phrase ref="status:mail_folder">No mail server is set, so mail is written to the site's mail folder.</ep:phrase>
  <ep:phrase ref="status:mail_server">Mail is sent through <ep:pin ref="host"/>.</ep:phrase>
  <ep:phrase ref="status:mail_waiting">Waiting: <ep:pin ref="n"/></ep:phrase>
  <ep:phrase ref="status:mail_to">It is “<ep:pin ref="subject"/>”, to <ep:pin ref="to"/>.</ep:phrase>

  <!-- Confirmations -->
  <ep:phrase ref="message:address_asked">We have sent a link to the new address. Follow it to finish.</ep:phrase>
  <ep:phrase ref="message:address_needed">You are signed in. Please give an e-mail address, so that the editors can write to you.</ep:phrase>
  <ep:phrase ref="message:connected">You can now sign in that way too.</ep:phrase>
  <ep:phrase ref="message:disconnected">That way of signing in has been removed.</ep:phrase>
  <ep:phrase ref="message:erased">The account has been erased.</ep:phrase>
  <ep:phrase ref="message:invited">The account has been made, and its user has been mailed a link to choose a password.</ep:phrase>
  <ep:phrase ref="message:link_email">Your address has been changed.</ep:phrase>
  <ep:phrase ref="message:link_password">Your password is set, and you are signed in.</ep:phrase>
  <ep:phrase ref="message:link_register">Welcome. Your account is confirmed, and you are signed in.</ep:phrase>
  <ep:phrase ref="message:password_asked">If there is such an account, a mail is on its way to it. Look in your spam folder too.</ep:phrase>
  <ep:phrase ref="message:registered">Nearly done: we have mailed you a link. Follow it to confirm your account.</ep:phrase>
  <ep:phrase ref="message:retrying">They will be tried again in a moment.</ep:phrase>
  <ep:phrase ref="message:revoked">The token no longer works.</ep:phrase>
  <ep:phrase ref="message:subscribed">The alert is saved.</ep:phrase>
  <ep:phrase ref="message:unsubscribed">That alert has ended. You will get no more of it.</ep:phrase>
  <ep:phrase ref="message:user_confirm">The account is confirmed.</ep:phrase>
  <ep:phrase ref="message:user_disable">The account is disabled, and signed out everywhere.</ep:phrase>
  <ep:phrase ref="message:user_enable">The account is enabled.</ep:phrase>
  <ep:phrase ref="message:user_send_link">The mail is on its way.</ep:phrase>

  <!-- Refusals -->
  <ep:phrase ref="problem:account_needed">Give your username or your e-mail address.</ep:phrase>
  <ep:phrase ref="problem:identity_taken">That sign-in belongs to another account here.</ep:phrase>
  <ep:phrase ref="problem:last_admin">This is the only account that can manage users. Make another first.</ep:phrase>
  <ep:phrase ref="problem:last_identity">That is your only way to sign in, so it cannot be removed.</ep:phrase>
  <ep:phrase ref="problem:too_many_subscriptions">You already have <ep:pin ref="limit"/> alerts. End one first.</ep:phrase>
  <ep:phrase ref="problem:too_many_tokens">There are already <ep:pin ref="limit"/> tokens. Revoke one first.</ep:phrase>
  <ep:phrase ref="problem:wrong_password">That is not the right password.</ep:phrase>
  <ep:phrase ref="problem:members_ignored">These columns are not read: <ep:pin ref="value"/>.</ep:phrase>
  <ep:phrase ref="problem:members_kept">Nobody was disabled, because the list has mistakes. Members that it does not name: <ep:pin ref="n"/>.</ep:phrase>
  <ep:phrase ref="problem:members_letters_lost">Some letters of this name have become question marks. Type them again, and save the file as “CSV UTF-8” or xlsx.</ep:phrase>
  <ep:phrase ref="problem:members_no_column">There is no column “<ep:pin ref="value"/>”. A member list needs a header row with username and email.</ep:phrase>
  <ep:phrase ref="problem:members_empty_cell">This row has no <ep:pin ref="value"/>.</ep:phrase>
  <ep:phrase ref="problem:members_none">The list names nobody, so nothing was changed.</ep:phrase>
  <ep:phrase ref="problem:members_number">The username “<ep:pin ref="value"/>” seems to have been saved as a number, and has lost digits. Format the column as text, and type it again.</ep:phrase>
  <ep:phrase ref="problem:members_taken">The account “<ep:pin ref="value"/>” is unconfirmed or has another address, so it may be someone else's. Confirm it and give it this address, or rename it.</ep:phrase>
  <ep:phrase ref="problem:members_too_few">Nobody was disabled, because the list lacks <ep:pin ref="n"/> of the <ep:pin ref="limit"/> members. If they have all left, add --force.</ep:phrase>
  <ep:phrase ref="problem:members_twice">This username has other details at <ep:pin ref="place"/>. Keep one of them.</ep:phrase>
  <ep:phrase ref="problem:members_odd_username">The username “<ep:pin ref="value"/>” has markup, a line break or a control character in it. Type it again.</ep:phrase>
  <ep:phrase ref="error:429">Too many attempts</ep:phrase>
  <ep:phrase ref="error:429_help">Nothing was done. Please wait, and try again: a quarter of an hour after wrong passwords, or an hour after asking for mail. If you have forgotten your password, <a href="&root;/set_password">set a new one</a>.</ep:phrase>
  <ep:phrase ref="error:429_api">There have been too many attempts. Try again later.</ep:phrase>
  <ep:phrase ref="error:identity_taken">That sign-in is in use</ep:phrase>
  <ep:phrase ref="error:identity_taken_help">It belongs to another account here. Sign in with it, and disconnect or erase that account first.</ep:phrase>
  <ep:phrase ref="error:identity_taken_api">That sign-in belongs to another account.</ep:phrase>
  <ep:phrase ref="error:no_account">No account to sign in to</ep:phrase>
  <ep:phrase ref="error:no_account_help">You have no account here, or it is disabled. Write to <a href="mailto:&adminemail;">&adminemail;</a>.</ep:phrase>
  <ep:phrase ref="error:no_account_api">There is no account to sign in to.</ep:phrase>
  <ep:phrase ref="error:sign_on">Signing in did not finish</ep:phrase>
  <ep:phrase ref="error:sign_on_help">It was cancelled, or begun in another window. <a href="&root;/login">Try again</a>.</ep:phrase>
  <ep:phrase ref="error:sign_on_api">Signing in did not finish.</ep:phrase>
  <ep:phrase ref="error:unreachable">Signing in is not possible just now</ep:phrase>
  <ep:phrase ref="error:unreachable_help">The service that knows who you are did not answer as it should. If you have a password for this archive itself, it may have been mistyped. <a href="&root;/login">Try again</a>, or write to <a href="mailto:&adminemail;">&adminemail;</a>.</ep:phrase>
  <ep:phrase ref="error:unreachable_api">The sign-in service did not answer.</ep:phrase>
  <ep:phrase ref="error:used_link">This link no longer works</ep:phrase>
  <ep:phrase ref="error:used_link_help">It has been used, or has expired. <a href="&root;/login">Sign in</a>, <a href="&root;/set_password">ask for a new link</a>, or <a href="&root;/register">register</a> again.</ep:phrase>
  <ep:phrase ref="error:used_link_api">The link has been used, or has expired.</ep:phrase>

  <!-- Mail -->
  <ep:phrase ref="mail:register_subject">Confirm your account at &archivename;</ep:phrase>
  <ep:phrase ref="mail:register_body"><p>Someone has registered at &archivename; with this address. If it was you, follow this link within <ep:pin ref="hours"/> hours to confirm the account:</p><p><ep:pin ref="url"/></p><p>If it was not, do nothing, and the account will be erased.</p></ep:phrase>
  <ep:phrase ref="mail:welcome_subject">Your account at &archivename;</ep:phrase>
  <ep:phrase ref="mail:welcome_body"><p>Welcome to &archivename;. Your username is:</p><p><ep:pin ref="username"/></p><p>Follow this link within <ep:pin ref="hours"/> hours to choose a password and sign in:</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:password_subject">Set a password at &archivename;</ep:phrase>
  <ep:phrase ref="mail:password_body"><p>You have an account at &archivename;. Its username is:</p><p><ep:pin ref="username"/></p><p>To choose a new password, follow this link within <ep:pin ref="hours"/> hours:</p><p><ep:pin ref="url"/></p><p>If you did not ask for this, do nothing, and the password stays as it is.</p></ep:phrase>
  <ep:phrase ref="mail:no_password_subject">Your account at &archivename;</ep:phrase>
  <ep:phrase ref="mail:no_password_body"><p>Someone asked to set a password for your account “<ep:pin ref="username"/>”. That cannot be done by mail for this account. For help, write to &adminemail;.</p></ep:phrase>
  <ep:phrase ref="mail:sign_in_elsewhere_subject">Your account at &archivename;</ep:phrase>
  <ep:phrase ref="mail:sign_in_elsewhere_body"><p>Someone asked to set a password for your account “<ep:pin ref="username"/>”. It has none here: you sign in with your institution's password, or with one of the buttons on the sign-in page.</p><p>&userhome;</p></ep:phrase>
  <ep:phrase ref="mail:new_address_subject">Confirm your new address at &archivename;</ep:phrase>
  <ep:phrase ref="mail:new_address_body"><p>To make this the address of the account “<ep:pin ref="username"/>”, follow this link within <ep:pin ref="hours"/> hours:</p><p><ep:pin ref="url"/></p><p>If you did not ask for this, do nothing.</p></ep:phrase>
  <ep:phrase ref="mail:address_changed_subject">Your address at &archivename; has changed</ep:phrase>
  <ep:phrase ref="mail:address_changed_body"><p>Mail for the account “<ep:pin ref="username"/>” now goes to <ep:pin ref="email"/>. If that is not your doing, write to &adminemail; at once.</p></ep:phrase>
  <ep:phrase ref="mail:help_subject">How to write to &archivename;</ep:phrase>
  <ep:phrase ref="mail:help_body"><p>A program reads this address, and it did not understand your message. It knows two subjects.</p><p>newuser<br/>asks for an account at the address that you write from, or reminds you of the one that you have.</p><p>change_email<br/>moves your account to the address that you write from. The message needs these two lines:</p><p>USERNAME your username<br/>PASSWORD your password</p><p>To reach a person, write to &adminemail;.</p></ep:phrase>
  <ep:phrase ref="mail:closed_subject">Accounts at &archivename;</ep:phrase>
  <ep:phrase ref="mail:closed_body"><p>Accounts here are made by the administrator. To ask for one, write to &adminemail;.</p></ep:phrase>
  <ep:phrase ref="mail:use_form_subject">Accounts at &archivename;</ep:phrase>
  <ep:phrase ref="mail:use_form_body"><p>No account could be made from your message. Please use this form:</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:address_refused_subject">Your address at &archivename; was not changed</ep:phrase>
  <ep:phrase ref="mail:address_refused_body"><p>The username and password in your message do not match an account that may move to this address. For help, write to &adminemail;.</p></ep:phrase>
  <ep:phrase ref="mail:alert_subject">New in &archivename;: <ep:pin ref="name"/> (<ep:pin ref="n"/>)</ep:phrase>
  <ep:phrase ref="mail:alert_body"><p>New for your alert “<ep:pin ref="name"/>”:</p><ep:pin ref="records"/><ep:ifset name="more"><p>And <ep:pin ref="more"/> more:<br/><ep:pin ref="url"/></p></ep:ifset><p>To end this alert:<br/><ep:pin ref="unsubscribe"/></p></ep:phrase>
  <ep:phrase ref="mail:alert_empty_subject">Nothing new in &archivename;: <ep:pin ref="name"/></ep:phrase>
  <ep:phrase ref="mail:alert_empty_body"><p>There is nothing new for your alert “<ep:pin ref="name"/>”.</p><p>To end this alert:<br/><ep:pin ref="unsubscribe"/></p></ep:phrase>
  <ep:phrase ref="mail:queue_subject">New for review in &archivename; (<ep:pin ref="n"/>)</ep:phrase>
  <ep:phrase ref="mail:queue_body"><p>New in your part of the review queue:</p><ep:pin ref="records"/><ep:ifset name="more"><p>And <ep:pin ref="more"/> more.</p></ep:ifset><p>Waiting for you in all: <ep:pin ref="waiting"/><br/><ep:pin ref="url"/></p><p>To end this alert:<br/><ep:pin ref="unsubscribe"/></p></ep:phrase>
  <ep:phrase ref="mail:queue_empty_subject">Nothing new for review in &archivename;</ep:phrase>
  <ep:phrase ref="mail:queue_empty_body"><p>There is nothing new in your part of the review queue.</p><p>Waiting for you in all: <ep:pin ref="waiting"/><br/><ep:pin ref="url"/></p><p>To end this alert:<br/><ep:pin ref="unsubscribe"/></p></ep:phrase>
  <ep:phrase ref="user_fieldname_hidepage">Hide my page from the public</ep:phrase>
</ep:phrases>
