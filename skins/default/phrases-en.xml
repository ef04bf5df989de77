<?xml version="1.0" encoding="utf-8"?>
<!-- Everything that the system says. An archive replaces a phrase by giving its own with the same ref. -->
<ep:phrases xmlns="http://www.w3.org/1999/xhtml" xmlns:ep="http://eprints.org/ep2/phrases">
  <!-- The archive's own words. These are the first that an archive replaces. -->
  <ep:phrase ref="site_description">Papers, theses and data, deposited by their authors and kept for everyone.</ep:phrase>
  <ep:phrase ref="deposit_agreement_text">By submitting, you confirm that you have the right to deposit this work, and you allow &archivename; to keep it and make it available under the access that you chose.</ep:phrase>
  <ep:phrase ref="mail_sig"><hr/><p>&archivename;<br/>&frontpage;<br/>&adminemail;</p></ep:phrase>
  <ep:phrase ref="ui:footer">Questions? Write to <a href="mailto:&adminemail;">&adminemail;</a>. Harvest this archive by <a href="&root;/cgi/oai2?verb=Identify">OAI-PMH</a>, or use its <a href="&root;/api">JSON API</a>.</ep:phrase>
  <ep:phrase ref="ui:register">Accounts are made by the archive's administrator. To get one, write to <a href="mailto:&adminemail;">&adminemail;</a>.</ep:phrase>

  <!-- Page titles -->
  <ep:phrase ref="title:advanced_search">Advanced search</ep:phrase>
  <ep:phrase ref="title:batch">Edit them all</ep:phrase>
  <ep:phrase ref="title:buffer">Review queue</ep:phrase>
  <ep:phrase ref="title:copy">Your copy</ep:phrase>
  <ep:phrase ref="title:delete">Delete this draft?</ep:phrase>
  <ep:phrase ref="title:details">Describe the work</ep:phrase>
  <ep:phrase ref="title:document">The files of this document</ep:phrase>
  <ep:phrase ref="title:files">Add files</ep:phrase>
  <ep:phrase ref="title:gone">This record has been withdrawn</ep:phrase>
  <ep:phrase ref="title:history">History</ep:phrase>
  <ep:phrase ref="title:latest">Recently added</ep:phrase>
  <ep:phrase ref="title:links">Links to other records</ep:phrase>
  <ep:phrase ref="title:login">Sign in</ep:phrase>
  <ep:phrase ref="title:new_subject">New subject</ep:phrase>
  <ep:phrase ref="title:profile">Your details</ep:phrase>
  <ep:phrase ref="title:request">Request a copy</ep:phrase>
  <ep:phrase ref="title:search">Search</ep:phrase>
  <ep:phrase ref="title:staff_search">Search all records</ep:phrase>
  <ep:phrase ref="title:status">Status</ep:phrase>
  <ep:phrase ref="title:subjects">Subjects</ep:phrase>
  <ep:phrase ref="title:type">Deposit a work</ep:phrase>
  <ep:phrase ref="title:user_search">Search users</ep:phrase>
  <ep:phrase ref="title:view">Browse by <ep:pin ref="view"/></ep:phrase>
  <ep:phrase ref="title:view_records"><ep:pin ref="view"/>: <ep:pin ref="value"/></ep:phrase>
  <ep:phrase ref="title:views">Browse</ep:phrase>
  <ep:phrase ref="title:workspace">Your deposits</ep:phrase>

  <!-- Buttons -->
  <ep:phrase ref="action:add_below">Add a subject below this</ep:phrase>
  <ep:phrase ref="action:apply">Make these changes</ep:phrase>
  <ep:phrase ref="action:approve">Approve</ep:phrase>
  <ep:phrase ref="action:ask_removal">Ask for its removal</ep:phrase>
  <ep:phrase ref="action:back">Back</ep:phrase>
  <ep:phrase ref="action:cancel">Cancel</ep:phrase>
  <ep:phrase ref="action:clone">Use as a template</ep:phrase>
  <ep:phrase ref="action:decline_removal">Keep it public</ep:phrase>
  <ep:phrase ref="action:delete">Delete</ep:phrase>
  <ep:phrase ref="action:deposit">Deposit a work</ep:phrase>
  <ep:phrase ref="action:done">Done</ep:phrase>
  <ep:phrase ref="action:down">Move <ep:pin ref="row"/> down</ep:phrase>
  <ep:phrase ref="action:download">Download</ep:phrase>
  <ep:phrase ref="action:edit">Edit</ep:phrase>
  <ep:phrase ref="action:filter">Filter</ep:phrase>
  <ep:phrase ref="action:follow">Follow the link</ep:phrase>
  <ep:phrase ref="action:grant">Send a copy</ep:phrase>
  <ep:phrase ref="action:later">Save for later</ep:phrase>
  <ep:phrase ref="action:logout">Sign out</ep:phrase>
  <ep:phrase ref="action:make_main">Make main</ep:phrase>
  <ep:phrase ref="action:manage">Manage this record</ep:phrase>
  <ep:phrase ref="action:more">More spaces</ep:phrase>
  <ep:phrase ref="action:more_languages">More languages</ep:phrase>
  <ep:phrase ref="action:next">Next</ep:phrase>
  <ep:phrase ref="action:preview">Preview</ep:phrase>
  <ep:phrase ref="action:refuse">Refuse</ep:phrase>
  <ep:phrase ref="action:reject">Reject</ep:phrase>
  <ep:phrase ref="action:remove">Remove</ep:phrase>
  <ep:phrase ref="action:reopen">Take back into review</ep:phrase>
  <ep:phrase ref="action:request">Send the request</ep:phrase>
  <ep:phrase ref="action:restore">Restore to the queue</ep:phrase>
  <ep:phrase ref="action:retire">Withdraw</ep:phrase>
  <ep:phrase ref="action:return">Return to the depositor</ep:phrase>
  <ep:phrase ref="action:revert">Undo this change</ep:phrase>
  <ep:phrase ref="action:save">Save</ep:phrase>
  <ep:phrase ref="action:search">Search</ep:phrase>
  <ep:phrase ref="action:share">Share</ep:phrase>
  <ep:phrase ref="action:show_all">Show all</ep:phrase>
  <ep:phrase ref="action:start">Start</ep:phrase>
  <ep:phrase ref="action:submit">Submit for review</ep:phrase>
  <ep:phrase ref="action:unshare">Stop sharing</ep:phrase>
  <ep:phrase ref="action:up">Move <ep:pin ref="row"/> up</ep:phrase>
  <ep:phrase ref="action:upload">Upload</ep:phrase>
  <ep:phrase ref="action:version">New version</ep:phrase>
  <ep:phrase ref="action:view">View its page</ep:phrase>

  <!-- What was done -->
  <ep:phrase ref="message:approve">Approved. The record is now public.</ep:phrase>
  <ep:phrase ref="message:clone">This is a new draft, filled in from the other record.</ep:phrase>
  <ep:phrase ref="message:copy_asked">Your request has been passed on. The answer will come by e-mail.</ep:phrase>
  <ep:phrase ref="message:delete">The draft is deleted.</ep:phrase>
  <ep:phrase ref="message:proposed">Some details were read from your file. Please check them.</ep:phrase>
  <ep:phrase ref="message:published">Thank you. Your deposit is now public.</ep:phrase>
  <ep:phrase ref="message:reject">Rejected.</ep:phrase>
  <ep:phrase ref="message:removal_asked">The editors have your request. The record stays public until one of them acts.</ep:phrase>
  <ep:phrase ref="message:reopen">The record is back in the queue, and no longer public.</ep:phrase>
  <ep:phrase ref="message:replaced">A file of the same name was already here, and has been replaced.</ep:phrase>
  <ep:phrase ref="message:request_answered">Your answer is on its way.</ep:phrase>
  <ep:phrase ref="message:restore">The record is back in the queue.</ep:phrase>
  <ep:phrase ref="message:retire">The record is withdrawn.</ep:phrase>
  <ep:phrase ref="message:return">Returned to the depositor.</ep:phrase>
  <ep:phrase ref="message:revert">The change is undone.</ep:phrase>
  <ep:phrase ref="message:saved">Saved.</ep:phrase>
  <ep:phrase ref="message:subject_deleted">The subject is deleted.</ep:phrase>
  <ep:phrase ref="message:submit">Thank you. An editor will look at your deposit, and you will hear by e-mail.</ep:phrase>
  <ep:phrase ref="message:version">This is the draft of a new version. Change what is different, and add its files.</ep:phrase>
  <ep:phrase ref="history:add_document">Added</ep:phrase>
  <ep:phrase ref="history:add_file">File added</ep:phrase>
  <ep:phrase ref="history:approve">Approved</ep:phrase>
  <ep:phrase ref="history:ask_removal">Removal asked for</ep:phrase>
  <ep:phrase ref="history:convert">Converted to PDF</ep:phrase>
  <ep:phrase ref="history:convert_failed">Could not be converted to PDF</ep:phrase>
  <ep:phrase ref="history:create">Created</ep:phrase>
  <ep:phrase ref="history:decline_removal">Removal declined</ep:phrase>
  <ep:phrase ref="history:edit">Edited</ep:phrase>
  <ep:phrase ref="history:grant_copy">Copy sent to a reader</ep:phrase>
  <ep:phrase ref="history:import">Imported</ep:phrase>
  <ep:phrase ref="history:refuse_copy">Request for a copy refused</ep:phrase>
  <ep:phrase ref="history:reject">Rejected</ep:phrase>
  <ep:phrase ref="history:remove_document">Removed</ep:phrase>
  <ep:phrase ref="history:remove_file">File removed</ep:phrase>
  <ep:phrase ref="history:reopen">Taken back into review</ep:phrase>
  <ep:phrase ref="history:replace_file">File replaced</ep:phrase>
  <ep:phrase ref="history:restore">Restored</ep:phrase>
  <ep:phrase ref="history:retire">Withdrawn</ep:phrase>
  <ep:phrase ref="history:return">Returned</ep:phrase>
  <ep:phrase ref="history:revert">Change undone</ep:phrase>
  <ep:phrase ref="history:share">Shared with</ep:phrase>
  <ep:phrase ref="history:submit">Submitted</ep:phrase>
  <ep:phrase ref="history:unshare">No longer shared with</ep:phrase>

  <!-- Depositing and reviewing -->
  <ep:phrase ref="stage:type">Type</ep:phrase>
  <ep:phrase ref="stage:links">Links</ep:phrase>
  <ep:phrase ref="stage:edit">Details</ep:phrase>
  <ep:phrase ref="stage:files">Files</ep:phrase>
  <ep:phrase ref="stage:review">Review</ep:phrase>
  <ep:phrase ref="state:inbox">It is not public, and no editor has been asked to look at it.</ep:phrase>
  <ep:phrase ref="state:buffer">It becomes public when an editor approves it.</ep:phrase>
  <ep:phrase ref="state:archive">Anyone can find it.</ep:phrase>
  <ep:phrase ref="state:deletion">It is not public.</ep:phrase>
  <ep:phrase ref="workspace:inbox">Drafts</ep:phrase>
  <ep:phrase ref="workspace:buffer">Waiting for an editor</ep:phrase>
  <ep:phrase ref="workspace:archive">Public</ep:phrase>
  <ep:phrase ref="workspace:deletion">Rejected or withdrawn</ep:phrase>
  <ep:phrase ref="ui:add_another">Add another file</ep:phrase>
  <ep:phrase ref="ui:add_file">Choose a file, or drop it here</ep:phrase>
  <ep:phrase ref="ui:add_file_help">Up to <ep:pin ref="limit"/> MB. A file with the same name as one already here replaces it.</ep:phrase>
  <ep:phrase ref="ui:add_to_document">Add files to this document</ep:phrase>
  <ep:phrase ref="ui:add_url">Or give its web address</ep:phrase>
  <ep:phrase ref="ui:choose_type">What kind of work is it?</ep:phrase>
  <ep:phrase ref="ui:copy_asked"><ep:pin ref="name"/> (<ep:pin ref="email"/>) asks for a copy of <ep:pin ref="document"/>.</ep:phrase>
  <ep:phrase ref="ui:copy_help">This link is for you alone, and works for a limited time.</ep:phrase>
  <ep:phrase ref="ui:date_form">YYYY-MM-DD</ep:phrase>
  <ep:phrase ref="ui:days"><ep:pin ref="n"/> days</ep:phrase>
  <ep:phrase ref="ui:days_one">one day</ep:phrase>
  <ep:phrase ref="ui:delete_warning">The draft and its files cannot be brought back.</ep:phrase>
  <ep:phrase ref="ui:depositor">Depositor</ep:phrase>
  <ep:phrase ref="ui:details_help"><ep:pin ref="type"/>. Only the fields marked as required must be filled in.</ep:phrase>
  <ep:phrase ref="ui:editor_said">The editor wrote: <ep:pin ref="reason"/></ep:phrase>
  <ep:phrase ref="ui:empty_buffer">Nothing is waiting. To hear when something is, choose how often in your details.</ep:phrase>
  <ep:phrase ref="ui:empty_workspace">You have not deposited anything yet. Start above, and your drafts and deposits will be listed here.</ep:phrase>
  <ep:phrase ref="ui:files_help"><ep:pin ref="description"/></ep:phrase>
  <ep:phrase ref="ui:filter">Type to filter this list</ep:phrase>
  <ep:phrase ref="ui:filter_queue">Filter the queue</ep:phrase>
  <ep:phrase ref="ui:folder">Folder, if any</ep:phrase>
  <ep:phrase ref="ui:links_help"><ep:pin ref="type"/>. Most works need neither of these, and you can go straight on.</ep:phrase>
  <ep:phrase ref="ui:lookalikes">This may already be in the archive</ep:phrase>
  <ep:phrase ref="ui:main_file">Main file</ep:phrase>
  <ep:phrase ref="ui:manage_files">Manage its <ep:pin ref="n"/> files</ep:phrase>
  <ep:phrase ref="ui:manage_files_one">Replace, or add files</ep:phrase>
  <ep:phrase ref="ui:not_done">That was not done</ep:phrase>
  <ep:phrase ref="ui:not_ready">This is not ready yet</ep:phrase>
  <ep:phrase ref="ui:not_reverted">The change was not undone</ep:phrase>
  <ep:phrase ref="ui:not_saved">Not saved yet. Everything you typed is still here.</ep:phrase>
  <ep:phrase ref="ui:older">Older entries</ep:phrase>
  <ep:phrase ref="ui:orphans">Subjects whose parent is missing</ep:phrase>
  <ep:phrase ref="ui:reason">Reason</ep:phrase>
  <ep:phrase ref="ui:reason_help">Needed only to return it. The depositor sees what you write.</ep:phrase>
  <ep:phrase ref="ui:record">Record</ep:phrase>
  <ep:phrase ref="ui:removal_asked">The depositor has asked for its removal: <ep:pin ref="reason"/></ep:phrase>
  <ep:phrase ref="ui:removal_help">To have it withdrawn, tell the editors why.</ep:phrase>
  <ep:phrase ref="ui:removals">Requests for removal</ep:phrase>
  <ep:phrase ref="ui:replace">Replace a file, keeping its name and address</ep:phrase>
  <ep:phrase ref="ui:replace_none">None</ep:phrase>
  <ep:phrase ref="ui:request_help"><ep:pin ref="document"/> is restricted. Your name, address and message go to the person who deposited it, who may send you a link.</ep:phrase>
  <ep:phrase ref="ui:required">required</ep:phrase>
  <ep:phrase ref="ui:restricted">Restricted</ep:phrase>
  <ep:phrase ref="ui:scope">You are shown what is within your scope: <ep:pin ref="scope"/></ep:phrase>
  <ep:phrase ref="ui:shared">Shared</ep:phrase>
  <ep:phrase ref="ui:sharing">Work on it together</ep:phrase>
  <ep:phrase ref="ui:sharing_help">This user can see and edit it until it is public. Only you can submit it.</ep:phrase>
  <ep:phrase ref="ui:stages">Stages</ep:phrase>
  <ep:phrase ref="ui:start_with_file">Start from a PDF</ep:phrase>
  <ep:phrase ref="ui:start_with_file_help">Choose it or drop it here, and its title, authors and DOI are filled in for you to check.</ep:phrase>
  <ep:phrase ref="ui:subject_in_use">It cannot be deleted while it is in use.</ep:phrase>
  <ep:phrase ref="ui:system_values">Other stored values</ep:phrase>
  <ep:phrase ref="ui:undeclared"><ep:pin ref="name"/> (not declared)</ep:phrase>
  <ep:phrase ref="ui:upload_failed">This file could not be sent. Reload the page, and choose it again.</ep:phrase>
  <ep:phrase ref="ui:upload_waiting">The connection broke. It will go on by itself.</ep:phrase>
  <ep:phrase ref="ui:waiting"><ep:pin ref="n"/> deposits are waiting, the oldest first.</ep:phrase>
  <ep:phrase ref="ui:waiting_one">One deposit is waiting.</ep:phrase>
  <ep:phrase ref="ui:waiting_since">Waiting since</ep:phrase>
  <ep:phrase ref="choice:follow_links">Also fetch a page's images and linked files</ep:phrase>
  <ep:phrase ref="choice:link_only">Keep only the link</ep:phrase>
  <ep:phrase ref="choice:unpack">Unpack a zip or tar.gz</ep:phrase>
  <ep:phrase ref="choice:convert">Also make a PDF, if possible</ep:phrase>
  <ep:phrase ref="request:name">Your name</ep:phrase>
  <ep:phrase ref="request:email">Your e-mail address</ep:phrase>
  <ep:phrase ref="request:reason">Message, if you wish</ep:phrase>
  <ep:phrase ref="thread:succeeds">Versions</ep:phrase>
  <ep:phrase ref="thread:commentary">Commentaries and responses</ep:phrase>
  <ep:phrase ref="thread:this">(this record)</ep:phrase>
  <ep:phrase ref="status:records">Records</ep:phrase>
  <ep:phrase ref="status:users">Accounts</ep:phrase>
  <ep:phrase ref="status:space">Free space</ep:phrase>
  <ep:phrase ref="status:low">Low</ep:phrase>
  <ep:phrase ref="status:jobs">Background work</ep:phrase>
  <ep:phrase ref="status:due">Waiting</ep:phrase>
  <ep:phrase ref="status:later">Planned</ep:phrase>
  <ep:phrase ref="status:failed">Failed</ep:phrase>
  <ep:phrase ref="status:unindexed">Records to index</ep:phrase>
  <ep:phrase ref="status:software">Software</ep:phrase>
  <ep:phrase ref="status:installed">Installed</ep:phrase>
  <ep:phrase ref="status:absent">Not installed</ep:phrase>
  <ep:phrase ref="status:failure">A job (<ep:pin ref="kind"/>) has failed <ep:pin ref="n"/> times, and runs again at <ep:pin ref="due"/> UTC: <ep:pin ref="cause"/></ep:phrase>

  <!-- Reading -->
  <ep:phrase ref="ui:all_names">Show all <ep:pin ref="n"/> names</ep:phrase>
  <ep:phrase ref="ui:all_records">All <ep:pin ref="n"/> records</ep:phrase>
  <ep:phrase ref="ui:and"><ep:pin ref="first"/> and <ep:pin ref="last"/></ep:phrase>
  <ep:phrase ref="ui:cite">Cite</ep:phrase>
  <ep:phrase ref="ui:details">Details</ep:phrase>
  <ep:phrase ref="ui:document">Document</ep:phrase>
  <ep:phrase ref="ui:et_al"><ep:pin ref="names"/> et al.</ep:phrase>
  <ep:phrase ref="ui:export">Export:</ep:phrase>
  <ep:phrase ref="ui:files"><ep:pin ref="n"/> files</ep:phrase>
  <ep:phrase ref="ui:files_one">One file</ep:phrase>
  <ep:phrase ref="ui:gone">The archive once held this record, and no longer makes it available:</ep:phrase>
  <ep:phrase ref="ui:kilobytes"><ep:pin ref="n"/> kB</ep:phrase>
  <ep:phrase ref="ui:megabytes"><ep:pin ref="n"/> MB</ep:phrase>
  <ep:phrase ref="ui:gigabytes"><ep:pin ref="n"/> GB</ep:phrase>
  <ep:phrase ref="ui:name"><ep:pin ref="family"/><ep:ifset name="lineage"> <ep:pin ref="lineage"/></ep:ifset><ep:ifset name="given">, <ep:pin ref="given"/></ep:ifset></ep:phrase>
  <ep:phrase ref="ui:newer_version">There is a newer version: <ep:pin ref="citation"/></ep:phrase>
  <ep:phrase ref="ui:no_files">This record has no files.</ep:phrase>
  <ep:phrase ref="ui:not_here">The file is not held here.</ep:phrase>
  <ep:phrase ref="ui:not_public">This page is not public. Its state: <ep:pin ref="state"/>.</ep:phrase>
  <ep:phrase ref="ui:not_specified">Not specified</ep:phrase>
  <ep:phrase ref="ui:open_access">Open access</ep:phrase>
  <ep:phrase ref="ui:opens_on">Under embargo. It opens on <ep:pin ref="date"/>.</ep:phrase>
  <ep:phrase ref="ui:unspecified">UNSPECIFIED</ep:phrase>
  <ep:phrase ref="ui:untitled">Untitled</ep:phrase>
  <ep:phrase ref="ui:user">User</ep:phrase>
  <ep:phrase ref="cite:chapter">chapter</ep:phrase>
  <ep:phrase ref="cite:editors">(ed.)</ep:phrase>
  <ep:phrase ref="cite:in">In:</ep:phrase>
  <ep:phrase ref="cite:pages">pp.</ep:phrase>
  <ep:phrase ref="format:atom">Atom</ep:phrase>
  <ep:phrase ref="format:json">JSON</ep:phrase>
  <ep:phrase ref="format:rss">RSS</ep:phrase>
  <ep:phrase ref="format:xml">EPrints XML</ep:phrase>
  <ep:phrase ref="boolean:TRUE">Yes</ep:phrase>
  <ep:phrase ref="boolean:FALSE">No</ep:phrase>
  <ep:phrase ref="date:day"><ep:pin ref="day"/> <ep:pin ref="month"/> <ep:pin ref="year"/></ep:phrase>
  <ep:phrase ref="date:month"><ep:pin ref="month"/> <ep:pin ref="year"/></ep:phrase>
  <ep:phrase ref="month:1">January</ep:phrase>
  <ep:phrase ref="month:2">February</ep:phrase>
  <ep:phrase ref="month:3">March</ep:phrase>
  <ep:phrase ref="month:4">April</ep:phrase>
  <ep:phrase ref="month:5">May</ep:phrase>
  <ep:phrase ref="month:6">June</ep:phrase>
  <ep:phrase ref="month:7">July</ep:phrase>
  <ep:phrase ref="month:8">August</ep:phrase>
  <ep:phrase ref="month:9">September</ep:phrase>
  <ep:phrase ref="month:10">October</ep:phrase>
  <ep:phrase ref="month:11">November</ep:phrase>
  <ep:phrase ref="month:12">December</ep:phrase>

  <!-- Finding -->
  <ep:phrase ref="ui:change_search">Change this search</ep:phrase>
  <ep:phrase ref="ui:empty_archive">Nothing is here yet. <ep:pin ref="link">Sign in</ep:pin> to make the first deposit.</ep:phrase>
  <ep:phrase ref="ui:empty_view">No record is listed here yet. Try <a href="&root;/view/">another way to browse</a>, or <a href="&root;/search">search</a>.</ep:phrase>
  <ep:phrase ref="ui:listed_at">Listed on <ep:pin ref="time"/>.</ep:phrase>
  <ep:phrase ref="ui:merge">matching</ep:phrase>
  <ep:phrase ref="ui:next">Next</ep:phrase>
  <ep:phrase ref="ui:no_preference">No preference</ep:phrase>
  <ep:phrase ref="ui:no_results">Nothing was found. Try fewer or other words, or <ep:pin ref="link">browse the archive</ep:pin>.</ep:phrase>
  <ep:phrase ref="ui:order">Order</ep:phrase>
  <ep:phrase ref="ui:page_of">Page <ep:pin ref="page"/> of <ep:pin ref="pages"/></ep:phrase>
  <ep:phrase ref="ui:pages">Pages</ep:phrase>
  <ep:phrase ref="ui:previous">Previous</ep:phrase>
  <ep:phrase ref="ui:records"><ep:pin ref="n"/> records</ep:phrase>
  <ep:phrase ref="ui:records_one"><ep:pin ref="n"/> record</ep:phrase>
  <ep:phrase ref="ui:results"><ep:pin ref="n"/> results</ep:phrase>
  <ep:phrase ref="ui:results_one"><ep:pin ref="n"/> result</ep:phrase>
  <ep:phrase ref="ui:satisfy">Records must match</ep:phrase>
  <ep:phrase ref="ui:search_problems">This search cannot be made</ep:phrase>
  <ep:phrase ref="ui:search_words">Title, author, keyword or DOI</ep:phrase>
  <ep:phrase ref="ui:share_heading">Share your work</ep:phrase>
  <ep:phrase ref="ui:share_text">Give it a lasting address that readers and search engines can find.</ep:phrase>
  <ep:phrase ref="ui:any_field">Words in any field</ep:phrase>
  <ep:phrase ref="ui:batch_changes">Records that would change: <ep:pin ref="n"/></ep:phrase>
  <ep:phrase ref="ui:batch_done">Records changed: <ep:pin ref="n"/>. Each one's history can undo it.</ep:phrase>
  <ep:phrase ref="ui:batch_field">Which field?</ep:phrase>
  <ep:phrase ref="ui:batch_refused">Records left as they are: <ep:pin ref="n"/></ep:phrase>
  <ep:phrase ref="ui:did_you_mean">Did you mean <ep:pin ref="words"/>?</ep:phrase>
  <ep:phrase ref="ui:follow">Follow:</ep:phrase>
  <ep:phrase ref="ui:letters">First letters</ep:phrase>
  <ep:phrase ref="ui:narrow">Narrow the search</ep:phrase>
  <ep:phrase ref="ui:other_fields">All other fields</ep:phrase>
  <ep:phrase ref="ui:other_letters">Others</ep:phrase>
  <ep:phrase ref="ui:related">Related records</ep:phrase>
  <ep:phrase ref="ui:staff_search_help">This searches private values too. Leave it empty to list everything.</ep:phrase>
  <ep:phrase ref="ui:starts_with">Begins with</ep:phrase>
  <ep:phrase ref="batch:add">Add these</ep:phrase>
  <ep:phrase ref="batch:remove">Remove these</ep:phrase>
  <ep:phrase ref="batch:set">Replace with this</ep:phrase>
  <ep:phrase ref="batch:clear">Empty the field</ep:phrase>
  <ep:phrase ref="eprint_searchhelp_q">Try "a phrase", -word, word*, this OR that, or author:name.</ep:phrase>
  <ep:phrase ref="facetname_eprint_access">Access</ep:phrase>
  <ep:phrase ref="facetname_eprint_author">Author</ep:phrase>
  <ep:phrase ref="facetname_eprint_subject">Subject</ep:phrase>
  <ep:phrase ref="facetname_eprint_type">Type</ep:phrase>
  <ep:phrase ref="facetname_eprint_year">Year</ep:phrase>
  <ep:phrase ref="merge:ALL">all of these</ep:phrase>
  <ep:phrase ref="merge:ANY">any of these</ep:phrase>
  <ep:phrase ref="merge:PHR">this phrase</ep:phrase>
  <ep:phrase ref="searchhelp:date">A date or a range: 2005, 2005-03, 1990-1999, 2005- or -2005.</ep:phrase>
  <ep:phrase ref="searchhelp:int">A number or a range: 5, 5-10, 5- or -10.</ep:phrase>
  <ep:phrase ref="searchhelp:name">A family name, or Family, Given. Put ; between people.</ep:phrase>
  <ep:phrase ref="searchhelp:year">A year or a range: 2005, 1990-1999, 2005- or -2005.</ep:phrase>
  <ep:phrase ref="ordername_eprint_relevance">Best match</ep:phrase>
  <ep:phrase ref="ordername_eprint_byyear">Newest</ep:phrase>
  <ep:phrase ref="ordername_eprint_byyearoldest">Oldest</ep:phrase>
  <ep:phrase ref="ordername_eprint_byname">Author</ep:phrase>
  <ep:phrase ref="ordername_eprint_bytitle">Title</ep:phrase>
  <ep:phrase ref="viewname_eprint_subjects">Subject</ep:phrase>
  <ep:phrase ref="viewname_eprint_year">Year</ep:phrase>

  <!-- Every page -->
  <ep:phrase ref="ui:help">Help</ep:phrase>
  <ep:phrase ref="ui:languages">Language</ep:phrase>
  <ep:phrase ref="ui:login_failed">That username and password do not match an account. Check them, and try again.</ep:phrase>
  <ep:phrase ref="ui:main_menu">Main menu</ep:phrase>
  <ep:phrase ref="ui:signed_in_as">Signed in as <ep:pin ref="name"/></ep:phrase>
  <ep:phrase ref="ui:skip">Skip to the content</ep:phrase>
  <ep:phrase ref="ui:try_signing_in">If it is yours, or you have been given access, <ep:pin ref="link">sign in</ep:pin>.</ep:phrase>

  <!-- Errors: a page's title, its text, and what the JSON API says -->
  <ep:phrase ref="error:400">That request was not understood</ep:phrase>
  <ep:phrase ref="error:400_help">Go back, and try again.</ep:phrase>
  <ep:phrase ref="error:400_api">The request was not understood.</ep:phrase>
  <ep:phrase ref="error:401">This is restricted</ep:phrase>
  <ep:phrase ref="error:401_help">It is not open to the public.</ep:phrase>
  <ep:phrase ref="error:401_api">Send a valid token, as Authorization: Bearer TOKEN.</ep:phrase>
  <ep:phrase ref="error:403">You do not have access</ep:phrase>
  <ep:phrase ref="error:403_help">Your account may not do this. If you think that it should, write to <a href="mailto:&adminemail;">&adminemail;</a>.</ep:phrase>
  <ep:phrase ref="error:403_api">Your account may not do this.</ep:phrase>
  <ep:phrase ref="error:404">Nothing is at this address</ep:phrase>
  <ep:phrase ref="error:404_help">Check the address, or search for what you came for.</ep:phrase>
  <ep:phrase ref="error:404_api">There is nothing here that you may see.</ep:phrase>
  <ep:phrase ref="error:405">That cannot be done here</ep:phrase>
  <ep:phrase ref="error:405_help">Go back, and try again.</ep:phrase>
  <ep:phrase ref="error:405_api">This address does not take that method.</ep:phrase>
  <ep:phrase ref="error:409">The record has moved on</ep:phrase>
  <ep:phrase ref="error:409_help">Someone has acted on it since you opened the page. Go back and reload to see how it stands.</ep:phrase>
  <ep:phrase ref="error:409_api">The record is not in the state that this needs.</ep:phrase>
  <ep:phrase ref="error:413">That is too large</ep:phrase>
  <ep:phrase ref="error:413_help">Go back, and send something smaller.</ep:phrase>
  <ep:phrase ref="error:413_api">The body is too large.</ep:phrase>
  <ep:phrase ref="error:422">That could not be done</ep:phrase>
  <ep:phrase ref="error:422_help">Go back, and correct this:</ep:phrase>
  <ep:phrase ref="error:422_api">Some values were refused.</ep:phrase>
  <ep:phrase ref="error:500">Something went wrong on our side</ep:phrase>
  <ep:phrase ref="error:500_help">It has been logged. Try again later, or write to <a href="mailto:&adminemail;">&adminemail;</a>.</ep:phrase>
  <ep:phrase ref="error:500_api">The server failed, and has logged why.</ep:phrase>
  <ep:phrase ref="error:id">The error’s id is <code><ep:pin ref="id"/></code>.</ep:phrase>
  <ep:phrase ref="error:503">The archive is busy</ep:phrase>
  <ep:phrase ref="error:503_help">Nothing was changed. Try again in a minute.</ep:phrase>
  <ep:phrase ref="error:503_api">Nothing was changed. Try again in a minute.</ep:phrase>
  <ep:phrase ref="error:507">The archive has no room</ep:phrase>
  <ep:phrase ref="error:507_help">Nothing was stored. Try again later, or write to <a href="mailto:&adminemail;">&adminemail;</a>.</ep:phrase>
  <ep:phrase ref="error:507_api">The disk is full, and nothing was stored.</ep:phrase>
  <ep:phrase ref="error:lapsed">This link no longer works</ep:phrase>
  <ep:phrase ref="error:lapsed_help">A link to a copy lasts only some days. You can ask again from the record's page.</ep:phrase>
  <ep:phrase ref="error:expired_api">The form has expired. Reload the page.</ep:phrase>
  <ep:phrase ref="error:expired">The form has expired</ep:phrase>
  <ep:phrase ref="error:expired_help">Nothing was changed. Go back, copy anything that you want to keep, reload the page and send it again. Signing in needs cookies.</ep:phrase>

  <!-- Problems with a record -->
  <ep:phrase ref="problem:archive_too_big">Unpacked, this would be more than <ep:pin ref="limit"/> MB. Add its files separately.</ep:phrase>
  <ep:phrase ref="problem:archive_too_many">This holds more than <ep:pin ref="limit"/> files, which is too many to unpack.</ep:phrase>
  <ep:phrase ref="problem:assigned_field"><ep:pin ref="field"/> is set by the archive, and cannot be changed.</ep:phrase>
  <ep:phrase ref="problem:backward_pagerange">The pages “<ep:pin ref="value"/>” end before they begin. Give both in full, such as 121-134.</ep:phrase>
  <ep:phrase ref="problem:bad_date">“<ep:pin ref="value"/>” is not a date. Write it as 2005, 2005-03 or 2005-03-14.</ep:phrase>
  <ep:phrase ref="problem:bad_date_range">“<ep:pin ref="value"/>” is not a date or a range of dates. Write 2005, 2005-03-14, 1990-1999, 2005- or -2005.</ep:phrase>
  <ep:phrase ref="problem:bad_doi">“<ep:pin ref="value"/>” is not a DOI. One looks like 10.5555/12345678.</ep:phrase>
  <ep:phrase ref="problem:bad_email">“<ep:pin ref="value"/>” is not an e-mail address.</ep:phrase>
  <ep:phrase ref="problem:bad_file_name">“<ep:pin ref="value"/>” cannot be a file's name. Rename the file.</ep:phrase>
  <ep:phrase ref="problem:bad_float">“<ep:pin ref="value"/>” is not a number. Write it as 51.5 or -0.12.</ep:phrase>
  <ep:phrase ref="problem:bad_int">“<ep:pin ref="value"/>” is not a whole number. Use digits only.</ep:phrase>
  <ep:phrase ref="problem:bad_itemref">“<ep:pin ref="value"/>” does not name a record. Give its number, or the address of its page.</ep:phrase>
  <ep:phrase ref="problem:bad_language">“<ep:pin ref="value"/>” is not a language code, such as en or de.</ep:phrase>
  <ep:phrase ref="problem:bad_name">A name has the parts family, given, honourific and lineage, each of them text.</ep:phrase>
  <ep:phrase ref="problem:bad_orcid">“<ep:pin ref="value"/>” is not an ORCID iD. Check its sixteen digits, as in 0000-0002-1825-0097.</ep:phrase>
  <ep:phrase ref="problem:bad_page_size">A page has from 1 to <ep:pin ref="limit"/> records.</ep:phrase>
  <ep:phrase ref="problem:bad_pagerange">“<ep:pin ref="value"/>” is not a range of pages. Write it as 121-134, or give one page.</ep:phrase>
  <ep:phrase ref="problem:bad_range">“<ep:pin ref="value"/>” is not a number or a range. Write 2005, 1990-1999, 2005- or -2005.</ep:phrase>
  <ep:phrase ref="problem:bad_search">This search names none of the fields that it may use: <ep:pin ref="fields"/>.</ep:phrase>
  <ep:phrase ref="problem:bad_subject_id">“<ep:pin ref="value"/>” cannot be a subject's ID. Use letters, digits, - and _, with no spaces.</ep:phrase>
  <ep:phrase ref="problem:bad_time">“<ep:pin ref="value"/>” is not a time. Write it as 2005-03-14 09:30:00.</ep:phrase>
  <ep:phrase ref="problem:bad_url">“<ep:pin ref="value"/>” is not a web address. Begin it with https:// or http://, and leave no spaces.</ep:phrase>
  <ep:phrase ref="problem:bad_year">“<ep:pin ref="value"/>” is not a year. Give four digits.</ep:phrase>
  <ep:phrase ref="problem:batch_too_large">At most <ep:pin ref="limit"/> records can be edited at once. Narrow the search.</ep:phrase>
  <ep:phrase ref="problem:blank_search">Give something to search for.</ep:phrase>
  <ep:phrase ref="problem:both_changed">“<ep:pin ref="field"/>” was changed after you opened the form, to: <ep:pin ref="value"/>. If you save again, your value replaces that.</ep:phrase>
  <ep:phrase ref="problem:broken_archive">“<ep:pin ref="value"/>” cannot be unpacked. It is damaged, empty, protected by a password, or compressed in an unusual way.</ep:phrase>
  <ep:phrase ref="problem:cannot_share">No depositor has the username “<ep:pin ref="value"/>”.</ep:phrase>
  <ep:phrase ref="problem:changed_again">This has been changed again since. Undo the later change first.</ep:phrase>
  <ep:phrase ref="problem:changed_meanwhile">This record was changed after you opened the form. Look at it in another tab. If you save again, your values replace those.</ep:phrase>
  <ep:phrase ref="problem:changed_since_preview">It has changed since the preview.</ep:phrase>
  <ep:phrase ref="problem:changed_unseen">This record was changed after you opened it, so nothing was done. It is shown below as it is now.</ep:phrase>
  <ep:phrase ref="problem:choose_again">“<ep:pin ref="value"/>” was not added. Correct the problem below, and choose the file again.</ep:phrase>
  <ep:phrase ref="problem:date_needs_day">Give the year, the month and the day.</ep:phrase>
  <ep:phrase ref="problem:date_needs_month">Give the month as well as the year.</ep:phrase>
  <ep:phrase ref="problem:disk_full">The archive has no room for this, so nothing was stored. Try again later, or tell its administrator.</ep:phrase>
  <ep:phrase ref="problem:closed_by_staff">An editor has closed this file, so only an editor can open it further.</ep:phrase>
  <ep:phrase ref="problem:embargo_over">With this date the file would have opened on <ep:pin ref="date"/>. Give a later one, or none.</ep:phrase>
  <ep:phrase ref="problem:empty_file">“<ep:pin ref="value"/>” is empty. Check the file, and choose it again.</ep:phrase>
  <ep:phrase ref="problem:export_too_large">At most <ep:pin ref="limit"/> records can be exported at once. Narrow the search, or harvest the archive by OAI-PMH.</ep:phrase>
  <ep:phrase ref="problem:fetch_failed"><ep:pin ref="value"/> could not be fetched: <ep:pin ref="cause"/>. Download it yourself and upload it, or keep only the link.</ep:phrase>
  <ep:phrase ref="problem:linked_too_big">With the files that it links to, this is more than <ep:pin ref="limit"/> MB. Fetch the page alone, or upload a zip of what belongs to it.</ep:phrase>
  <ep:phrase ref="problem:linked_too_many">This page leads to more than <ep:pin ref="limit"/> files. Fetch it alone, or upload a zip of what belongs to it.</ep:phrase>
  <ep:phrase ref="problem:fetch_too_slow">Fetching it took more than <ep:pin ref="limit"/> seconds. Download it yourself, and upload it.</ep:phrase>
  <ep:phrase ref="problem:file_gone">“<ep:pin ref="value"/>” is no longer in this document.</ep:phrase>
  <ep:phrase ref="problem:file_too_big">The file is larger than the <ep:pin ref="limit"/> MB that this archive takes.</ep:phrase>
  <ep:phrase ref="problem:in_document"><ep:pin ref="document"/>: <ep:pin ref="problem"/></ep:phrase>
  <ep:phrase ref="problem:language_missing">This is needed in <ep:pin ref="language"/>.</ep:phrase>
  <ep:phrase ref="problem:language_twice">Give each language once.</ep:phrase>
  <ep:phrase ref="problem:main_file">“<ep:pin ref="value"/>” is the main file. Make another file the main one first, or remove the whole document.</ep:phrase>
  <ep:phrase ref="problem:name_needed">Give your name.</ep:phrase>
  <ep:phrase ref="problem:no_document">Add at least one file.</ep:phrase>
  <ep:phrase ref="problem:no_family_name">“<ep:pin ref="value"/>” has no family name. Someone with one name has it there.</ep:phrase>
  <ep:phrase ref="problem:no_file">Choose a file first.</ep:phrase>
  <ep:phrase ref="problem:no_parent">Give at least one parent. For the top of a tree, that is ROOT.</ep:phrase>
  <ep:phrase ref="problem:no_required_format">Add a file in one of these formats: <ep:pin ref="formats"/>.</ep:phrase>
  <ep:phrase ref="problem:not_a_field">“<ep:pin ref="value"/>” cannot be changed this way. Send a file with PUT to add or replace a document.</ep:phrase>
  <ep:phrase ref="problem:not_searchable">This field cannot be searched.</ep:phrase>
  <ep:phrase ref="problem:not_yours_to_edit">You may not edit it.</ep:phrase>
  <ep:phrase ref="problem:not_yours_to_version">Only the person who deposited record <ep:pin ref="value"/> can add a version of it.</ep:phrase>
  <ep:phrase ref="problem:one_file">Choose just one file to replace another.</ep:phrase>
  <ep:phrase ref="problem:other_kind">Only a file of the same kind can replace “<ep:pin ref="value"/>”. Add this one, and make it the main file.</ep:phrase>
  <ep:phrase ref="problem:part_missing">An entry lacks this part: <ep:pin ref="part"/>.</ep:phrase>
  <ep:phrase ref="problem:prefix_too_wide">More than <ep:pin ref="limit"/> words begin with “<ep:pin ref="value"/>”. Give more letters before the *.</ep:phrase>
  <ep:phrase ref="problem:private_address"><ep:pin ref="value"/> is not on the public internet, so nothing is fetched from it.</ep:phrase>
  <ep:phrase ref="problem:reason_needed">Give a reason.</ep:phrase>
  <ep:phrase ref="problem:required">“<ep:pin ref="field"/>” is required.</ep:phrase>
  <ep:phrase ref="problem:search_too_long">A search may have at most <ep:pin ref="limit"/> characters.</ep:phrase>
  <ep:phrase ref="problem:search_too_wordy">A search may have at most <ep:pin ref="limit"/> words.</ep:phrase>
  <ep:phrase ref="problem:short_password">A password needs at least <ep:pin ref="limit"/> characters.</ep:phrase>
  <ep:phrase ref="problem:staff_field"><ep:pin ref="field"/> can be changed only by the archive's staff.</ep:phrase>
  <ep:phrase ref="problem:subject_exists">There is already a subject “<ep:pin ref="value"/>”.</ep:phrase>
  <ep:phrase ref="problem:subject_has_children">Subjects below it: <ep:pin ref="n"/>.</ep:phrase>
  <ep:phrase ref="problem:subject_has_records">Records that have it: <ep:pin ref="n"/>.</ep:phrase>
  <ep:phrase ref="problem:subject_has_users">Users who have it: <ep:pin ref="n"/>.</ep:phrase>
  <ep:phrase ref="problem:subject_is_top">Fields whose tree starts at it: <ep:pin ref="n"/>.</ep:phrase>
  <ep:phrase ref="problem:subject_loop">“<ep:pin ref="value"/>” is this subject or one below it, so it cannot be its parent.</ep:phrase>
  <ep:phrase ref="problem:text"><ep:pin ref="text"/></ep:phrase>
  <ep:phrase ref="problem:thread_loop">Record <ep:pin ref="value"/> is this one, or already follows from it.</ep:phrase>
  <ep:phrase ref="problem:too_long">This has <ep:pin ref="length"/> characters, and the most is <ep:pin ref="limit"/>.</ep:phrase>
  <ep:phrase ref="problem:too_many_digits">This may have at most <ep:pin ref="limit"/> digits.</ep:phrase>
  <ep:phrase ref="problem:too_many_requests">Many requests for this are still waiting for an answer. Try again in a few days.</ep:phrase>
  <ep:phrase ref="problem:unknown_eprint">There is no record <ep:pin ref="value"/>.</ep:phrase>
  <ep:phrase ref="problem:unknown_field">There is no field “<ep:pin ref="value"/>”.</ep:phrase>
  <ep:phrase ref="problem:unknown_option">“<ep:pin ref="value"/>” is not one of the choices, which are: <ep:pin ref="options"/>.</ep:phrase>
  <ep:phrase ref="problem:unknown_parent">There is no subject “<ep:pin ref="value"/>”.</ep:phrase>
  <ep:phrase ref="problem:unknown_part">This field has no part “<ep:pin ref="value"/>”.</ep:phrase>
  <ep:phrase ref="problem:unknown_subject">“<ep:pin ref="value"/>” is not one of the subjects that can be chosen here.</ep:phrase>
  <ep:phrase ref="problem:unknown_user">There is no user “<ep:pin ref="value"/>”.</ep:phrase>
  <ep:phrase ref="problem:unsafe_archive">This is not unpacked, because of “<ep:pin ref="value"/>” in it. It may hold only plain files, each once and inside its own folders.</ep:phrase>
  <ep:phrase ref="problem:upload_incomplete">“<ep:pin ref="value"/>” is empty, or did not arrive whole. Check the file, and choose it again.</ep:phrase>
  <ep:phrase ref="problem:username_taken">The username “<ep:pin ref="value"/>” is taken.</ep:phrase>
  <ep:phrase ref="problem:wrong_shape">This should be a single piece of text.</ep:phrase>

  <!-- Mail -->
  <ep:phrase ref="mail:approved_subject">Your deposit is public: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:approved_body"><p>An editor has approved your deposit “<ep:pin ref="title"/>”. It is now at:</p><p><ep:pin ref="url"/></p><ep:ifset name="reason"><p>The editor wrote:</p><p><ep:pin ref="reason"/></p></ep:ifset></ep:phrase>
  <ep:phrase ref="mail:returned_subject">Your deposit needs changes: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:returned_body"><p>An editor has returned your deposit “<ep:pin ref="title"/>”.</p><ep:ifset name="reason"><p>The editor wrote:</p><p><ep:pin ref="reason"/></p></ep:ifset><p>Sign in to change it and submit it again:</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:rejected_subject">Your deposit was not accepted: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:rejected_body"><p>An editor has decided that “<ep:pin ref="title"/>” will not be added to the archive.</p><ep:ifset name="reason"><p>The editor wrote:</p><p><ep:pin ref="reason"/></p></ep:ifset><p>You can still see it when you are signed in:</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:reopened_subject">Your record is back in review: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:reopened_body"><p>An editor has taken “<ep:pin ref="title"/>” back into review. It is not public until it is approved again.</p><ep:ifset name="reason"><p>The editor wrote:</p><p><ep:pin ref="reason"/></p></ep:ifset><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:retired_subject">Your record has been withdrawn: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:retired_body"><p>An editor has withdrawn “<ep:pin ref="title"/>”. Its page now gives only its citation.</p><ep:ifset name="reason"><p>The editor wrote:</p><p><ep:pin ref="reason"/></p></ep:ifset><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:restored_subject">Your record has been restored: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:restored_body"><p>An editor has restored “<ep:pin ref="title"/>” to the review queue.</p><ep:ifset name="reason"><p>The editor wrote:</p><p><ep:pin ref="reason"/></p></ep:ifset><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:shared_subject">A draft is shared with you: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:shared_body"><p>The depositor of “<ep:pin ref="title"/>” invites you to work on it. Sign in to see and edit it:</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:removal_asked_subject">Removal asked for: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:removal_asked_body"><p>The depositor of “<ep:pin ref="title"/>” asks for it to be withdrawn:</p><p><ep:pin ref="reason"/></p><p>An editor can answer here:</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:removal_declined_subject">Your record stays public: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:removal_declined_body"><p>An editor has decided not to withdraw “<ep:pin ref="title"/>”.</p><ep:ifset name="reason"><p>The editor wrote:</p><p><ep:pin ref="reason"/></p></ep:ifset><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:copy_asked_subject">A reader asks for a copy: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:copy_asked_body"><p><ep:pin ref="name"/> (<ep:pin ref="email"/>) asks for <ep:pin ref="document"/>, a restricted file of “<ep:pin ref="title"/>”. The archive has not checked who this is.</p><p><ep:pin ref="reason"/></p><p>Sign in to send a copy, or to refuse:</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:copy_granted_subject">Your copy of: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:copy_granted_body"><p>Your request for “<ep:pin ref="title"/>” has been granted. This link is for you alone, and works for <ep:pin ref="days"/> days:</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:copy_refused_subject">Your request for: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:copy_refused_body"><p>We are sorry: a copy of “<ep:pin ref="title"/>” cannot be sent.</p><p><ep:pin ref="url"/></p></ep:phrase>
  <ep:phrase ref="mail:low_space_subject">&archivename; is running out of space</ep:phrase>
  <ep:phrase ref="mail:low_space_body"><p>The roomiest volume has only <ep:pin ref="free"/> MB free. Add a volume, or make room, before uploads are refused.</p><p><ep:pin ref="url"/></p></ep:phrase>

  <!-- Parts of fields -->
  <ep:phrase ref="part:family">Family name</ep:phrase>
  <ep:phrase ref="part:given">Given names</ep:phrase>
  <ep:phrase ref="part:honourific">Title</ep:phrase>
  <ep:phrase ref="part:id">ID or e-mail</ep:phrase>
  <ep:phrase ref="part:lang">language</ep:phrase>
  <ep:phrase ref="part:lineage">Suffix</ep:phrase>
  <ep:phrase ref="part:name">Name</ep:phrase>
  <ep:phrase ref="part:orcid">ORCID iD</ep:phrase>
  <ep:phrase ref="part:type">Kind</ep:phrase>
  <ep:phrase ref="part:uri">URI</ep:phrase>
  <ep:phrase ref="part:url">Address</ep:phrase>

  <!-- System fields -->
  <ep:phrase ref="eprint_fieldname_eprintid">ID</ep:phrase>
  <ep:phrase ref="eprint_fieldname_rev_number">Revision</ep:phrase>
  <ep:phrase ref="eprint_fieldname_eprint_status">State</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_eprint_status_inbox">Draft</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_eprint_status_buffer">Under review</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_eprint_status_archive">Public</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_eprint_status_deletion">Rejected or withdrawn</ep:phrase>
  <ep:phrase ref="eprint_fieldname_userid">Depositor's ID</ep:phrase>
  <ep:phrase ref="eprint_fieldname_importid">Import</ep:phrase>
  <ep:phrase ref="eprint_fieldname_source">Source</ep:phrase>
  <ep:phrase ref="eprint_fieldname_dir">Directory</ep:phrase>
  <ep:phrase ref="eprint_fieldname_datestamp">Added</ep:phrase>
  <ep:phrase ref="eprint_fieldname_lastmod">Last changed</ep:phrase>
  <ep:phrase ref="eprint_fieldname_status_changed">State changed</ep:phrase>
  <ep:phrase ref="eprint_fieldname_type">Type</ep:phrase>
  <ep:phrase ref="eprint_fieldname_succeeds">Later version of</ep:phrase>
  <ep:phrase ref="eprint_fieldhelp_succeeds">If this is a new version of one of your records here, give that record's number or address.</ep:phrase>
  <ep:phrase ref="eprint_fieldname_commentary">Commentary on</ep:phrase>
  <ep:phrase ref="eprint_fieldhelp_commentary">If this comments on, or responds to, a record here, give that record's number or address.</ep:phrase>
  <ep:phrase ref="eprint_fieldname_metadata_visibility">Listing</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_metadata_visibility_show">Listed</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_metadata_visibility_no_search">Left out of searches and views</ep:phrase>
  <ep:phrase ref="eprint_fieldname_full_text_status">Full text</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_full_text_status_public">Open access</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_full_text_status_restricted">Restricted</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_full_text_status_none">No file</ep:phrase>
  <ep:phrase ref="eprint_fieldname_fileinfo">File summary</ep:phrase>
  <ep:phrase ref="eprint_fieldname_latitude">Latitude</ep:phrase>
  <ep:phrase ref="eprint_fieldname_longitude">Longitude</ep:phrase>
  <ep:phrase ref="eprint_fieldname_template">Template</ep:phrase>
  <ep:phrase ref="eprint_fieldname_relation">Relations</ep:phrase>
  <ep:phrase ref="eprint_fieldname_item_issues">Issues</ep:phrase>
  <ep:phrase ref="eprint_fieldname_item_issues_count">Number of issues</ep:phrase>
  <ep:phrase ref="document_fieldname_docid">Document ID</ep:phrase>
  <ep:phrase ref="document_fieldname_rev_number">Revision</ep:phrase>
  <ep:phrase ref="document_fieldname_eprintid">Record ID</ep:phrase>
  <ep:phrase ref="document_fieldname_pos">Position</ep:phrase>
  <ep:phrase ref="document_fieldname_placement">Place in the list</ep:phrase>
  <ep:phrase ref="document_fieldname_mime_type">Media type</ep:phrase>
  <ep:phrase ref="document_fieldname_format">Format</ep:phrase>
  <ep:phrase ref="document_fieldname_formatdesc">Description</ep:phrase>
  <ep:phrase ref="document_fieldname_language">Language</ep:phrase>
  <ep:phrase ref="document_fieldname_security">Who may download it</ep:phrase>
  <ep:phrase ref="document_fieldname_main">Main file</ep:phrase>
  <ep:phrase ref="document_fieldname_link">Link</ep:phrase>
  <ep:phrase ref="document_fieldname_date_embargo">Embargo until</ep:phrase>
  <ep:phrase ref="document_fieldhelp_date_embargo">On this day the file opens to everyone. A month or a year alone is closed to its end.</ep:phrase>
  <ep:phrase ref="document_fieldname_relation">Relations</ep:phrase>
  <ep:phrase ref="user_fieldname_userid">ID</ep:phrase>
  <ep:phrase ref="user_fieldname_rev_number">Revision</ep:phrase>
  <ep:phrase ref="user_fieldname_username">Username</ep:phrase>
  <ep:phrase ref="user_fieldname_password">Password</ep:phrase>
  <ep:phrase ref="user_fieldname_usertype">Kind of account</ep:phrase>
  <ep:phrase ref="user_fieldname_email">E-mail address</ep:phrase>
  <ep:phrase ref="user_fieldname_joined">Joined</ep:phrase>
  <ep:phrase ref="user_fieldname_lang">Language</ep:phrase>
  <ep:phrase ref="user_fieldname_editperms">Editorial scope</ep:phrase>
  <ep:phrase ref="user_fieldhelp_editperms">The editor handles only what one of these rows finds. With none, everything.</ep:phrase>
  <ep:phrase ref="user_fieldname_frequency">Alerts about the review queue</ep:phrase>
  <ep:phrase ref="user_fieldopt_frequency_never">Never</ep:phrase>
  <ep:phrase ref="user_fieldopt_frequency_daily">Daily</ep:phrase>
  <ep:phrase ref="user_fieldopt_frequency_weekly">Weekly</ep:phrase>
  <ep:phrase ref="user_fieldopt_frequency_monthly">Monthly</ep:phrase>
  <ep:phrase ref="user_fieldname_mailempty">Write even when the queue has nothing new</ep:phrase>
  <ep:phrase ref="subject_fieldname_subjectid">ID</ep:phrase>
  <ep:phrase ref="subject_fieldhelp_subjectid">What records store. It cannot be changed later.</ep:phrase>
  <ep:phrase ref="subject_fieldname_rev_number">Revision</ep:phrase>
  <ep:phrase ref="subject_fieldname_name">Name</ep:phrase>
  <ep:phrase ref="subject_fieldname_parents">Parents</ep:phrase>
  <ep:phrase ref="subject_fieldhelp_parents">The IDs of the subjects that it is under, or ROOT for the top of a tree.</ep:phrase>
  <ep:phrase ref="subject_fieldname_depositable">Can be chosen</ep:phrase>
  <ep:phrase ref="security_typename_public">Everyone</ep:phrase>
  <ep:phrase ref="security_typename_validuser">Signed-in users only</ep:phrase>
  <ep:phrase ref="security_typename_staffonly">Repository staff only</ep:phrase>
  <ep:phrase ref="user_typename_user">Depositor</ep:phrase>
  <ep:phrase ref="user_typename_editor">Editor</ep:phrase>
  <ep:phrase ref="user_typename_admin">Administrator</ep:phrase>

  <!-- Fields that the presets share -->
  <ep:phrase ref="eprint_fieldname_title">Title</ep:phrase>
  <ep:phrase ref="eprint_fieldname_abstract">Abstract</ep:phrase>
  <ep:phrase ref="eprint_fieldname_editors">Editors</ep:phrase>
  <ep:phrase ref="eprint_fieldname_ispublished">Status</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_ispublished_pub">Published</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_ispublished_inpress">In press</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_ispublished_submitted">Submitted</ep:phrase>
  <ep:phrase ref="eprint_fieldopt_ispublished_unpub">Unpublished</ep:phrase>
  <ep:phrase ref="eprint_fieldname_subjects">Subjects</ep:phrase>
  <ep:phrase ref="eprint_fieldhelp_subjects">Tick the one or two that fit best.</ep:phrase>
  <ep:phrase ref="eprint_fieldname_keywords">Keywords</ep:phrase>
  <ep:phrase ref="eprint_fieldhelp_keywords">With commas between them.</ep:phrase>
  <ep:phrase ref="eprint_fieldname_note">Note</ep:phrase>
  <ep:phrase ref="eprint_fieldhelp_note">Anything else that readers should know.</ep:phrase>
  <ep:phrase ref="eprint_fieldname_suggestions">Message to the editors</ep:phrase>
  <ep:phrase ref="eprint_fieldhelp_suggestions">This is never public.</ep:phrase>
  <ep:phrase ref="eprint_fieldname_referencetext">References</ep:phrase>
  <ep:phrase ref="eprint_fieldhelp_referencetext">The work's list of references, one on each line.</ep:phrase>
  <ep:phrase ref="eprint_fieldname_refereed">Peer reviewed</ep:phrase>
  <ep:phrase ref="eprint_fieldname_publication">Journal or publication</ep:phrase>
  <ep:phrase ref="eprint_fieldname_publisher">Publisher</ep:phrase>
  <ep:phrase ref="eprint_fieldname_series">Series</ep:phrase>
  <ep:phrase ref="eprint_fieldname_volume">Volume</ep:phrase>
  <ep:phrase ref="eprint_fieldname_number">Number</ep:phrase>
  <ep:phrase ref="eprint_fieldname_institution">Institution</ep:phrase>
  <ep:phrase ref="eprint_fieldname_department">Department</ep:phrase>
  <ep:phrase ref="user_fieldname_name">Name</ep:phrase>
  <ep:phrase ref="user_fieldname_dept">Department</ep:phrase>
  <ep:phrase ref="user_fieldname_org">Organisation</ep:phrase>
  <ep:phrase ref="user_fieldname_address">Address</ep:phrase>
  <ep:phrase ref="user_fieldname_country">Country</ep:phrase>
  <ep:phrase ref="user_fieldname_hideemail">Keep my e-mail address private</ep:phrase>
  <ep:phrase ref="user_fieldname_url">Home page</ep:phrase>
  <ep:phrase ref="eprint_typename_book">Book</ep:phrase>
  <ep:phrase ref="eprint_typehelp_book">A whole book, written or edited.</ep:phrase>
  <ep:phrase ref="eprint_typename_thesis">Thesis</ep:phrase>
  <ep:phrase ref="eprint_typehelp_thesis">A thesis or dissertation for a degree.</ep:phrase>
  <ep:phrase ref="eprint_typename_other">Other</ep:phrase>
  <ep:phrase ref="eprint_typehelp_other">Anything that fits nowhere else.</ep:phrase>
  <ep:phrase ref="document_typename_other">Other</ep:phrase>
  <ep:phrase ref="document_typename_link">Link</ep:phrase>
</ep:phrases>
