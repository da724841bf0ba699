import { wordsOf } from "./text.ts";

const continent = (en: string, zh: string, jp: string, codes: string) => ({
  name: { en, zh, jp },
  countries: wordsOf(codes),
});

/** Every code of ISO 3166, by continent. */
export const CONTINENTS = [
  continent(
    "Asia",
    "亚洲",
    "アジア",
    `AE AF AM AZ BD BH BN BT CC CN CX CY GE HK ID IL IN IO IQ IR JO JP KG KH KP KR KW KZ LA LB LK MM MN MO MV MY NP OM
    PH PK PS QA SA SG SY TH TJ TL TM TR TW UZ VN YE`,
  ),
  continent(
    "Europe",
    "欧洲",
    "ヨーロッパ",
    `AD AL AT AX BA BE BG BY CH CZ DE DK EE ES FI FO FR GB GG GI GR HR HU IE IM IS IT JE LI LT LU LV MC MD ME MK MT NL
    NO PL PT RO RS RU SE SI SJ SK SM UA VA`,
  ),
  continent(
    "Africa",
    "非洲",
    "アフリカ",
    `AO BF BI BJ BW CD CF CG CI CM CV DJ DZ EG EH ER ET GA GH GM GN GQ GW KE KM LR LS LY MA MG ML MR MU MW MZ NA NE NG
    RE RW SC SD SH SL SN SO SS ST SZ TD TG TN TZ UG YT ZA ZM ZW`,
  ),
  continent(
    "North America",
    "北美洲",
    "北アメリカ",
    `AG AI AW BB BL BM BQ BS BZ CA CR CU CW DM DO GD GL GP GT HN HT JM KN KY LC MF MQ MS MX NI PA PM PR SV SX TC TT US
    VC VG VI`,
  ),
  continent("South America", "南美洲", "南アメリカ", "AR BO BR CL CO EC FK GF GY PE PY SR UY VE"),
  continent(
    "Oceania",
    "大洋洲",
    "オセアニア",
    "AS AU CK FJ FM GU KI MH MP NC NF NR NU NZ PF PG PN PW SB TK TO TV UM VU WF WS",
  ),
  continent("Antarctica", "南极洲", "南極", "AQ BV GS HM TF"),
];
