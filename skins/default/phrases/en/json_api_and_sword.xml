<?xml version="1.0" encoding="utf-8"?>
<ep:phrases xmlns="http://www.w3.org/1999/xhtml" xmlns:ep="http://eprints.org/ep2/phrases">
  <ep:phrase ref="title:api">JSON API</ep:phrase>
  <ep:phrase ref="api:about">Programs can search and read this archive as JSON. To deposit, or to see what your account may see, send a token as <code>Authorization: Bearer TOKEN</code>. A read-only token can make only GET requests.</ep:phrase>
  <ep:phrase ref="api:elsewhere">This page is also <ep:pin ref="openapi">an OpenAPI description</ep:pin>. SWORD v2 clients start from <code><ep:pin ref="sword"/></code>.</ep:phrase>
  <ep:phrase ref="api:public">Without a token, this gives what the public may see.</ep:phrase>
  <ep:phrase ref="api:private">This needs a token.</ep:phrase>
  <ep:phrase ref="api:request">Request</ep:phrase>
  <ep:phrase ref="api:body">Body</ep:phrase>
  <ep:phrase ref="api:replies">Replies</ep:phrase>
  <ep:phrase ref="api:shapes">Fields</ep:phrase>
  <ep:phrase ref="api:read_only">Set by the server</ep:phrase>
  <ep:phrase ref="api_group:eprints">Records</ep:phrase>
  <ep:phrase ref="api_group:documents">Documents</ep:phrase>
  <ep:phrase ref="api_group:files">Files</ep:phrase>
  <ep:phrase ref="api_group:history">History</ep:phrase>
  <ep:phrase ref="api_group:subjects">Subjects</ep:phrase>
  <ep:phrase ref="api_group:users">Users</ep:phrase>
  <ep:phrase ref="api:search">Search the live records. With no parameters, list them all.</ep:phrase>
  <ep:phrase ref="api:staff_search">Search the records in every state. For staff.</ep:phrase>
  <ep:phrase ref="api:create_eprint">Make a draft in your inbox.</ep:phrase>
  <ep:phrase ref="api:read_eprint">Read a record.</ep:phrase>
  <ep:phrase ref="api:update_eprint">Replace the given fields of a record. null unsets one.</ep:phrase>
  <ep:phrase ref="api:delete_eprint">Delete a draft.</ep:phrase>
  <ep:phrase ref="api:act">Move a record through the workflow.</ep:phrase>
  <ep:phrase ref="api:list_documents">List a record's documents.</ep:phrase>
  <ep:phrase ref="api:create_document">Add a document that is only a link.</ep:phrase>
  <ep:phrase ref="api:read_document">Read a document's description.</ep:phrase>
  <ep:phrase ref="api:update_document">Replace the given fields of a document. main chooses its main file.</ep:phrase>
  <ep:phrase ref="api:delete_document">Remove a document and its files.</ep:phrase>
  <ep:phrase ref="api:list_files">List a document's files.</ep:phrase>
  <ep:phrase ref="api:put_file">Upload a file as a new document, or replace the file of that name.</ep:phrase>
  <ep:phrase ref="api:read_file">Download a record's file.</ep:phrase>
  <ep:phrase ref="api:delete_file">Remove a record's file. The last file of a document takes the document with it.</ep:phrase>
  <ep:phrase ref="api:put_document_file">Add a file to a document, or replace the file of that name.</ep:phrase>
  <ep:phrase ref="api:read_document_file">Download a document's file.</ep:phrase>
  <ep:phrase ref="api:delete_document_file">Remove a document's file.</ep:phrase>
  <ep:phrase ref="api:list_history">List what was done to a record, the newest first. For its depositor and for staff.</ep:phrase>
  <ep:phrase ref="api:revert">Undo one change. For editors.</ep:phrase>
  <ep:phrase ref="api:list_subjects">List the subjects.</ep:phrase>
  <ep:phrase ref="api:create_subject">Add a subject.</ep:phrase>
  <ep:phrase ref="api:read_subject">Read a subject.</ep:phrase>
  <ep:phrase ref="api:update_subject">Replace the given fields of a subject.</ep:phrase>
  <ep:phrase ref="api:delete_subject">Delete a subject that nothing uses.</ep:phrase>
  <ep:phrase ref="api:search_users">Search the accounts. For staff.</ep:phrase>
  <ep:phrase ref="api:create_user">Make an account. For administrators.</ep:phrase>
  <ep:phrase ref="api:read_user">Read an account.</ep:phrase>
  <ep:phrase ref="api:update_user">Replace the given fields of an account.</ep:phrase>
  <ep:phrase ref="api:list_deposits">List a user's records, drafts included.</ep:phrase>
  <ep:phrase ref="api_parameter:eprintid">The record's id</ep:phrase>
  <ep:phrase ref="api_parameter:pos">The document's position, as in its URL</ep:phrase>
  <ep:phrase ref="api_parameter:userid">The user's id, or me</ep:phrase>
  <ep:phrase ref="api_parameter:q">Words, as in the search box</ep:phrase>
  <ep:phrase ref="api_parameter:page">The page's number. The reply's next is the URL of the page after it.</ep:phrase>
  <ep:phrase ref="api_parameter:page_size">How many items a page has</ep:phrase>
  <ep:phrase ref="api_parameter:parent">Only the subjects directly below this one. ROOT is the top.</ep:phrase>
  <ep:phrase ref="api_parameter:date_embargo">The day on which the file opens to everyone</ep:phrase>
  <ep:phrase ref="api_parameter:unpack">Whether to unpack a zip or tar.gz file</ep:phrase>
  <ep:phrase ref="api_parameter:convert">Whether to make a PDF of the file</ep:phrase>
  <ep:phrase ref="api_parameter:If-Match">The ETag that you last read. Nothing changes if there is a newer one.</ep:phrase>
  <ep:phrase ref="api_parameter:Content-Range">For a file that comes in pieces: bytes 0-1048575/SIZE</ep:phrase>
  <ep:phrase ref="error:412_api">The record has changed since you read it.</ep:phrase>
  <ep:phrase ref="problem:own_credentials">A token cannot change its own account's password or address. Sign in and use the account's pages.</ep:phrase>
  <ep:phrase ref="history:sword">Sent by SWORD</ep:phrase>
  <ep:phrase ref="sword:401">Sign in with HTTP Basic, or send a token as Authorization: Bearer TOKEN.</ep:phrase>
  <ep:phrase ref="sword:refused">Nothing was changed.</ep:phrase>
  <ep:phrase ref="sword:treatment">A deposit that is complete goes to the editors. Any other waits in its depositor's workspace.</ep:phrase>
  <ep:phrase ref="sword:inbox">The record is a draft, and has not been submitted.</ep:phrase>
  <ep:phrase ref="sword:buffer">The record is waiting for an editor.</ep:phrase>
  <ep:phrase ref="sword:archive">The record is live.</ep:phrase>
  <ep:phrase ref="sword:deletion">The record has been rejected or retired.</ep:phrase>
  <ep:phrase ref="problem:may_not_mediate">Your account may not deposit on behalf of others.</ep:phrase>
  <ep:phrase ref="problem:unknown_owner">There is no user “<ep:pin ref="value"/>” who may deposit.</ep:phrase>
  <ep:phrase ref="problem:wrong_checksum">“<ep:pin ref="value"/>” does not have the MD5 checksum that was sent with it. Send it again.</ep:phrase>
  <ep:phrase ref="problem:unknown_packaging">The packaging “<ep:pin ref="value"/>” is not known. Use one of: <ep:pin ref="options"/></ep:phrase>
  <ep:phrase ref="problem:cannot_package">The files do not come as “<ep:pin ref="value"/>”. Ask for <ep:pin ref="options"/></ep:phrase>
  <ep:phrase ref="problem:bad_multipart">The multipart body cannot be read. It needs a part “atom”, a part “payload” and its closing boundary.</ep:phrase>
  <ep:phrase ref="problem:unknown_xml">XML that begins with &lt;<ep:pin ref="value"/>&gt; is not read. Send an Atom entry, EPrints XML, or METS that holds MODS, EPDCX or Dublin Core.</ep:phrase>
  <ep:phrase ref="problem:xml_too_big">The XML is over <ep:pin ref="limit"/> MB or <ep:pin ref="tags"/> tags. Send large files by themselves.</ep:phrase>
  <ep:phrase ref="problem:xml_entities">The XML declares entities. Write out their text instead.</ep:phrase>
  <ep:phrase ref="problem:no_mets">The package has no mets.xml.</ep:phrase>
  <ep:phrase ref="problem:not_in_package">The METS names the file “<ep:pin ref="value"/>”, which is not in the package.</ep:phrase>
  <ep:phrase ref="problem:not_fetched">The file “<ep:pin ref="value"/>” was only named, and is not fetched.</ep:phrase>
  <ep:phrase ref="problem:one_record">Send one record at a time. This has <ep:pin ref="n"/>.</ep:phrase>
  <ep:phrase ref="problem:one_document">Send one document to this address.</ep:phrase>
  <ep:phrase ref="problem:needs_metadata">This address takes metadata. Send files to the record's contents.</ep:phrase>
  <ep:phrase ref="problem:already_set"><ep:pin ref="field"/> has a value already, which was kept.</ep:phrase>
  <ep:phrase ref="problem:embargo_unread">The end of the embargo, “<ep:pin ref="value"/>”, is no date, so only staff have access to the files. Write it as 2030-12-31.</ep:phrase>
  <ep:phrase ref="problem:set_aside">What did not fit its field (<ep:pin ref="names"/>) is kept under <ep:pin ref="field"/>.</ep:phrase>
  <ep:phrase ref="problem:passed_over">What did not fit its field (<ep:pin ref="names"/>) was left out.</ep:phrase>
  <ep:phrase ref="ui:embargo_unread">The sender named an embargo whose end could not be read: “<ep:pin ref="statement"/>”. So the files were closed to all but staff. Check the embargo, and set it on each file.</ep:phrase>
  <ep:phrase ref="mail:embargo_unread_subject">An embargo needs checking: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:embargo_unread_body"><p>“<ep:pin ref="title"/>” was deposited by SWORD with an embargo whose end could not be read:</p><p><ep:pin ref="statement"/></p><p>Its files stay closed to all but staff. Check the embargo, and set it on each file:</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="history:end_embargo">Opened by the end of its embargo</ep:phrase>
</ep:phrases>
