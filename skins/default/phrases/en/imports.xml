<?xml version="1.0" encoding="utf-8"?>
<ep:phrases xmlns="http://www.w3.org/1999/xhtml" xmlns:ep="http://eprints.org/ep2/phrases">
  <ep:phrase ref="title:import">Import records</ep:phrase>
  <ep:phrase ref="title:revise">Edit from a spreadsheet</ep:phrase>
  <ep:phrase ref="format:csv">CSV</ep:phrase>
  <ep:phrase ref="action:import_chosen">Import the ticked entries</ep:phrase>
  <ep:phrase ref="ui:import_help">Bring in BibTeX, RIS, EndNote, CSL-JSON, EPrints XML or JSON, or a table from Scopus, Web of Science, Zotero or DSpace, of up to <ep:pin ref="megabytes"/> MB and <ep:pin ref="entries"/> entries. You see the entries first, and those that you choose become drafts.</ep:phrase>
  <ep:phrase ref="ui:import_file">File</ep:phrase>
  <ep:phrase ref="ui:import_text">Or paste the entries here</ep:phrase>
  <ep:phrase ref="ui:import_pasted">Pasted text</ep:phrase>
  <ep:phrase ref="ui:import_choose">Entries found: <ep:pin ref="n"/>. Any that seem to be duplicates are not ticked.</ep:phrase>
  <ep:phrase ref="ui:import_another">Choose another file</ep:phrase>
  <ep:phrase ref="ui:import_errors">Entries that cannot be used: <ep:pin ref="n"/></ep:phrase>
  <ep:phrase ref="ui:import_done">New drafts in your workspace: <ep:pin ref="n"/></ep:phrase>
  <ep:phrase ref="ui:revise_help">Export the results of <ep:pin ref="search">a search</ep:pin> as CSV, edit the cells, and send the file here as CSV or xlsx. You see the differences before anything changes. Keep the columns eprintid and rev_number; any other may be left out.</ep:phrase>
  <ep:phrase ref="ui:start_with_identifier">DOI, arXiv id or PubMed id</ep:phrase>
  <ep:phrase ref="ui:start_with_identifier_help">If the work has one, paste it, and the form is filled in for you.</ep:phrase>
  <ep:phrase ref="message:imported">The entries are now drafts. Check each one, add its files and submit it.</ep:phrase>
  <ep:phrase ref="message:imported_one">The entry is now a draft. Please check it.</ep:phrase>
  <ep:phrase ref="message:looked_up">These details were looked up. Please check them.</ep:phrase>
  <ep:phrase ref="message:lookup_failed">The look-up service cannot be reached just now. Please fill in the details yourself.</ep:phrase>
  <ep:phrase ref="message:lookup_unknown">No work was found for that identifier. Please fill in the details yourself.</ep:phrase>
  <ep:phrase ref="problem:lookup_unknown">No work was found for “<ep:pin ref="value"/>”. Correct it, or empty the box and go on.</ep:phrase>
  <ep:phrase ref="problem:not_an_identifier">“<ep:pin ref="value"/>” is not a DOI (10.1000/182), an arXiv id (2101.00001) or a PubMed id (12091962). Correct it, or empty the box and go on.</ep:phrase>
  <ep:phrase ref="problem:import_bad_bibtex">This entry is not valid BibTeX. Look for a missing comma, brace or quotation mark.</ep:phrase>
  <ep:phrase ref="problem:import_bad_entry">This entry is not well formed: <ep:pin ref="cause"/>.</ep:phrase>
  <ep:phrase ref="problem:import_bad_quote">A quotation mark in this row is never closed, or is not doubled inside its cell.</ep:phrase>
  <ep:phrase ref="problem:import_column_twice">There are two columns named “<ep:pin ref="value"/>”. Remove one.</ep:phrase>
  <ep:phrase ref="problem:import_columns_unread">These columns are not imported: <ep:pin ref="names"/>.</ep:phrase>
  <ep:phrase ref="problem:import_cut_short">This entry never ends. The file may have been cut short.</ep:phrase>
  <ep:phrase ref="problem:import_damaged">The file is damaged, and cannot be unpacked. Save or export it again.</ep:phrase>
  <ep:phrase ref="problem:import_date_order">The date does not show which is the day and which the month, so only its year was taken. Write dates as 2020-12-31.</ep:phrase>
  <ep:phrase ref="problem:import_date_unclear">“<ep:pin ref="value"/>” does not show which is the day and which the month. Write it as 2020-12-31.</ep:phrase>
  <ep:phrase ref="problem:import_duplicate">This may be a duplicate of eprint <ep:pin ref="value"/>.</ep:phrase>
  <ep:phrase ref="problem:import_edited_since">Someone else has changed “<ep:pin ref="field"/>” since the export. Export the record again.</ep:phrase>
  <ep:phrase ref="problem:import_empty_entry">This entry says nothing of a work.</ep:phrase>
  <ep:phrase ref="problem:import_encoding_guessed">The file is not in UTF-8, and was read as <ep:pin ref="encoding"/>. If “<ep:pin ref="value"/>” looks wrong, save the file as UTF-8 or name its encoding with --encoding.</ep:phrase>
  <ep:phrase ref="problem:import_encoding_unknown">The file is not in UTF-8, and its text does not show which encoding it is in. Save it as UTF-8, or name its encoding with --encoding.</ep:phrase>
  <ep:phrase ref="problem:import_error_cell">The cell holds the spreadsheet error <ep:pin ref="value"/>.</ep:phrase>
  <ep:phrase ref="problem:import_gone">That file has been imported already, or is no longer kept. Look in your workspace before you send it again.</ep:phrase>
  <ep:phrase ref="problem:import_letters_lost">Some letters have become question marks. Export again, and save the file as “CSV UTF-8” or xlsx.</ep:phrase>
  <ep:phrase ref="problem:import_long_row">This row has more cells than the header's <ep:pin ref="limit"/>. Put quotation marks around a cell that holds the separator.</ep:phrase>
  <ep:phrase ref="problem:import_field_twice">The field “<ep:pin ref="value"/>” is given twice. The first value was taken, and the other is kept as a note.</ep:phrase>
  <ep:phrase ref="problem:import_made_date">A spreadsheet seems to have made the date <ep:pin ref="value"/> of a number such as 1-2, so it was not taken. Format the column as text, and type the number again.</ep:phrase>
  <ep:phrase ref="problem:import_many_sheets">The workbook has more than <ep:pin ref="value"/> sheets. Divide it.</ep:phrase>
  <ep:phrase ref="problem:import_no_at_sign">This entry does not begin with @, so it was not read.</ep:phrase>
  <ep:phrase ref="problem:import_one_or_two">“<ep:pin ref="value"/>” was taken for one person, family name first. If they are two, put a semicolon between them, or in BibTeX “and”.</ep:phrase>
  <ep:phrase ref="problem:import_sheets_unread">These sheets are hidden or have no known header, and are not read: <ep:pin ref="value"/>.</ep:phrase>
  <ep:phrase ref="problem:import_unknown_command">The TeX command <ep:pin ref="value"/> is not known. Check the text where it stood.</ep:phrase>
  <ep:phrase ref="problem:members_sheet_unread">This sheet has e-mail addresses, but is hidden or has no header. Show it with a header, or remove it.</ep:phrase>
  <ep:phrase ref="problem:import_no_crossref">The entry that its crossref names is not in the file.</ep:phrase>
  <ep:phrase ref="problem:import_no_entries">The file has no entries.</ep:phrase>
  <ep:phrase ref="problem:import_no_record">No record here has this row's eprintid. New records are imported from the workspace.</ep:phrase>
  <ep:phrase ref="problem:import_no_title">This row has no title.</ep:phrase>
  <ep:phrase ref="problem:import_not_an_export">This is not a table with the column eprintid. Start from a CSV export of this archive.</ep:phrase>
  <ep:phrase ref="problem:import_not_asked">The file has no column rev_number, so it changes records only with --update.</ep:phrase>
  <ep:phrase ref="problem:import_nothing_sent">Choose a file that is not empty, or paste some entries.</ep:phrase>
  <ep:phrase ref="problem:import_other_archive">The row's uri or datestamp shows that it is another archive's record. To import it as a new one, empty its eprintid. To change this one, empty those two cells.</ep:phrase>
  <ep:phrase ref="problem:import_other_package">This kind of packed or binary file is not read. Unpack it or, if it is a spreadsheet, save it as xlsx or CSV.</ep:phrase>
  <ep:phrase ref="problem:import_repeated">This may be a duplicate of <ep:pin ref="place"/>.</ep:phrase>
  <ep:phrase ref="problem:import_row_twice">An earlier row changes this record too. Keep one of them.</ep:phrase>
  <ep:phrase ref="problem:import_state">A spreadsheet cannot change a record's state. Use its review page.</ep:phrase>
  <ep:phrase ref="problem:import_too_big">The file is larger than <ep:pin ref="limit"/> MB when it is unpacked. Divide it.</ep:phrase>
  <ep:phrase ref="problem:import_too_deep">This entry is nested more than <ep:pin ref="limit"/> levels deep.</ep:phrase>
  <ep:phrase ref="problem:import_too_many">At most <ep:pin ref="limit"/> entries can be taken at once. Divide the file.</ep:phrase>
  <ep:phrase ref="problem:import_unended">The last entry has no ER line. The file may have been cut short.</ep:phrase>
  <ep:phrase ref="problem:import_unknown_format">The format is not recognised. Give EPrints XML or JSON, BibTeX, RIS, EndNote, CSL-JSON, or a table whose header has a title column.</ep:phrase>
  <ep:phrase ref="problem:import_unknown_macro">An abbreviation has no @string in the file, and was kept as it is.</ep:phrase>
  <ep:phrase ref="problem:import_wrong_encoding">The file is not in the encoding <ep:pin ref="encoding"/>. Save it as UTF-8.</ep:phrase>
  <ep:phrase ref="problem:import_undeclared">the <ep:pin ref="dataset"/> field "<ep:pin ref="value"/>" is not declared. It is kept, and hidden from the public.</ep:phrase>
  <ep:phrase ref="problem:import_kept"><ep:pin ref="problem"/> It is kept as it came.</ep:phrase>
  <ep:phrase ref="problem:import_unknown_state">the state "<ep:pin ref="value"/>" is not known.</ep:phrase>
  <ep:phrase ref="problem:import_local_depositor">the userid <ep:pin ref="userid"/> is "<ep:pin ref="username"/>" here, who is now the depositor. If the file is from another archive, import it with --user.</ep:phrase>
  <ep:phrase ref="problem:import_userid_taken">the userid <ep:pin ref="value"/> is not free here, and is now <ep:pin ref="userid"/>.</ep:phrase>
  <ep:phrase ref="problem:import_position_moved">the document position "<ep:pin ref="value"/>" is taken or not valid, so that document is now at <ep:pin ref="position"/>.</ep:phrase>
  <ep:phrase ref="problem:import_derived_left_out">a derived document, such as a thumbnail, was left out.</ep:phrase>
  <ep:phrase ref="problem:import_access_unreadable">a document's access cannot be read, so it is not public.</ep:phrase>
  <ep:phrase ref="problem:import_level_undefined">the security level "<ep:pin ref="value"/>" is not defined, so only staff have access.</ep:phrase>
  <ep:phrase ref="problem:import_embargo_over">a document is restricted although its embargo is over. It stays so.</ep:phrase>
  <ep:phrase ref="problem:import_opened">document <ep:pin ref="position"/> was closed here, and the imported file has opened it.</ep:phrase>
  <ep:phrase ref="problem:import_file_renamed">the file "<ep:pin ref="value"/>" is named "<ep:pin ref="name"/>" here.</ep:phrase>
  <ep:phrase ref="problem:import_file_differs">"<ep:pin ref="value"/>" does not have the checksum or size that the export gives for it.</ep:phrase>
  <ep:phrase ref="problem:import_file_missing">"<ep:pin ref="value"/>" did not come in. <ep:pin ref="text"/></ep:phrase>
  <ep:phrase ref="problem:import_file_described">a file is only described, so it cannot be downloaded here.</ep:phrase>
  <ep:phrase ref="history:transfer">Depositor changed</ep:phrase>
  <ep:phrase ref="mail:copy_closed_subject">Your request for: <ep:pin ref="title"/></ep:phrase>
  <ep:phrase ref="mail:copy_closed_body"><p>Someone else now looks after “<ep:pin ref="title"/>”, so your request for a copy has been closed without an answer. You can ask again on its page:</p><p><ep:pin ref="url"/></p></ep:phrase>
</ep:phrases>
