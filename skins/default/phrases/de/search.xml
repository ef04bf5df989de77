<?xml version="1.0" encoding="utf-8"?>
<ep:phrases xmlns="http://www.w3.org/1999/xhtml" xmlns:ep="http://eprints.org/ep2/phrases">
  <ep:phrase ref="problem:backward_range">Der Bereich „<ep:pin ref="value"/>“ endet vor seinem Anfang. Nennen Sie den Anfang zuerst, etwa 1990-1999.</ep:phrase>
  <ep:phrase ref="problem:prefix_too_short">Vor einem * müssen zwei Buchstaben stehen. Statt „<ep:pin ref="value"/>*“ wurde daher das Wort „<ep:pin ref="value"/>“ gesucht.</ep:phrase>
  <ep:phrase ref="problem:ignored_parameter">Die Suche hat „<ep:pin ref="name"/>=<ep:pin ref="value"/>“ übergangen, weil dieses Repositorium die Angabe nicht kennt.</ep:phrase>
  <ep:phrase ref="ui:numbered">Eintrag <ep:pin ref="id"/> ist <ep:pin ref="record"/></ep:phrase>
  <ep:phrase ref="ui:most_words">Kein Eintrag enthält alle diese Wörter. Die folgenden enthalten die meisten davon.</ep:phrase>
  <ep:phrase ref="ui:searched_all">Gesucht wurde nach <ep:pin ref="terms"/></ep:phrase>
  <ep:phrase ref="ui:searched_any">Gesucht wurde nach mindestens einer dieser Angaben: <ep:pin ref="terms"/></ep:phrase>
  <ep:phrase ref="problem:unknown_parameter">Diese Suche kennt den Parameter „<ep:pin ref="value"/>“ nicht. Korrigieren Sie ihn oder lassen Sie ihn weg.</ep:phrase>
</ep:phrases>
