<?xml version="1.0" encoding="utf-8"?>
<ep:phrases xmlns="http://www.w3.org/1999/xhtml" xmlns:ep="http://eprints.org/ep2/phrases">
  <ep:phrase ref="problem:backward_range">The range “<ep:pin ref="value"/>” ends before it begins. Put the earlier end first, as in 1990-1999.</ep:phrase>
  <ep:phrase ref="problem:prefix_too_short">A * needs two letters before it, so “<ep:pin ref="value"/>*” was searched as the word “<ep:pin ref="value"/>”.</ep:phrase>
  <ep:phrase ref="problem:ignored_parameter">The search left out “<ep:pin ref="name"/>=<ep:pin ref="value"/>”, which this archive does not know.</ep:phrase>
  <ep:phrase ref="ui:numbered">Record <ep:pin ref="id"/> is <ep:pin ref="record"/></ep:phrase>
  <ep:phrase ref="ui:most_words">No record has all of these words. These have most of them.</ep:phrase>
  <ep:phrase ref="ui:searched_all">Searched for <ep:pin ref="terms"/></ep:phrase>
  <ep:phrase ref="ui:searched_any">Searched for any of <ep:pin ref="terms"/></ep:phrase>
  <ep:phrase ref="problem:unknown_parameter">This search does not know the parameter “<ep:pin ref="value"/>”. Correct it, or leave it out.</ep:phrase>
</ep:phrases>
