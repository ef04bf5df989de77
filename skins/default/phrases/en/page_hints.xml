<?xml version="1.0" encoding="utf-8"?>
<ep:phrases xmlns="http://www.w3.org/1999/xhtml" xmlns:ep="http://eprints.org/ep2/phrases">
  <ep:phrase ref="title:contents">All files</ep:phrase>
  <ep:phrase ref="title:their_profile">Details of <ep:pin ref="username"/></ep:phrase>
  <ep:phrase ref="action:copy">Copy the citation</ep:phrase>
  <ep:phrase ref="action:copied">Copied</ep:phrase>
  <ep:phrase ref="action:elsewhere">Find it at its source</ep:phrase>
  <ep:phrase ref="action:read_here">Read the PDF</ep:phrase>
  <ep:phrase ref="ui:direction">ltr</ep:phrase>
  <ep:phrase ref="ui:preview">Preview</ep:phrase>
  <ep:phrase ref="ui:embargoed">Under embargo until <ep:pin ref="date"/></ep:phrase>
  <ep:phrase ref="ui:file_name">Part of a file’s name</ep:phrase>
  <ep:phrase ref="ui:no_such_files">No file has that in its name. Try fewer letters.</ep:phrase>
  <ep:phrase ref="ui:depositing">Depositing</ep:phrase>
  <ep:phrase ref="ui:editing">Editorial work</ep:phrase>
  <ep:phrase ref="ui:administration">Administration</ep:phrase>
  <ep:phrase ref="ui:new_deposit">New deposit</ep:phrase>
  <ep:phrase ref="ui:start_empty">You can also start with neither.</ep:phrase>
  <ep:phrase ref="ui:no_depositing">This account cannot deposit. If you think that it should, write to <a href="mailto:&adminemail;">&adminemail;</a>.</ep:phrase>
  <ep:phrase ref="ui:empty_filter">Nothing that is waiting matches. Change the filter, or choose “Show all”.</ep:phrase>
  <ep:phrase ref="ui:empty_staff_search">Nothing matches. Choose “Change this search”, and fill in less.</ep:phrase>
  <ep:phrase ref="ui:empty_prefix">Nothing here begins like that. Try fewer letters.</ep:phrase>
  <ep:phrase ref="ui:no_choices">There is nothing to choose from yet.</ep:phrase>
  <ep:phrase ref="ui:to_record"><ep:pin ref="link">The record’s page</ep:pin> says who may download it, and whether you can ask for a copy.</ep:phrase>
  <ep:phrase ref="ui:register_to_deposit">With an account you can deposit your work.</ep:phrase>
  <ep:phrase ref="ui:register_locally">To deposit your work, register with your address at <ep:pin ref="domain"/>.</ep:phrase>
  <ep:phrase ref="ui:gone_next"><a href="&root;/search">Search</a> for other work by its authors, or ask <a href="mailto:&adminemail;">&adminemail;</a> about it.</ep:phrase>
  <ep:phrase ref="ui:all_files_of"><ep:pin ref="n"/> files in all</ep:phrase>
  <ep:phrase ref="ui:all_changes">Show all <ep:pin ref="n"/> changes</ep:phrase>
  <ep:phrase ref="ui:added_on">Added on <ep:pin ref="date"/></ep:phrase>
  <ep:phrase ref="ui:deposited_by">Deposited by <ep:pin ref="user"/>.</ep:phrase>
  <ep:phrase ref="ui:reason_optional">You need not give one. The depositor sees what you write.</ep:phrase>
  <ep:phrase ref="ui:copy_waits">A reader has asked for a copy. <ep:pin ref="link">Answer the request</ep:pin>.</ep:phrase>
  <ep:phrase ref="ui:to_menu">More that you can do</ep:phrase>
  <ep:phrase ref="action:export_csv">Export as CSV</ep:phrase>
  <ep:phrase ref="action:become">Become this user</ep:phrase>
</ep:phrases>
