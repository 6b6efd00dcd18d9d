import { chinese } from "./chinese";
import { czech } from "./czech";
import { dutch } from "./dutch";
import { english } from "./english";
import { finnish } from "./finnish";
import { french } from "./french";
import { german } from "./german";
import { greek } from "./greek";
import { hungarian } from "./hungarian";
import { italian } from "./italian";
import { japanese } from "./japanese";
import { korean } from "./korean";
import { polish } from "./polish";
import { portuguese } from "./portuguese";
import { romanian } from "./romanian";
import { russian } from "./russian";
import { scandinavian } from "./scandinavian";
import { spanish } from "./spanish";
import { thai } from "./thai";
import { turkish } from "./turkish";

export const vocabularies = [
  chinese,
  czech,
  dutch,
  english,
  finnish,
  french,
  german,
  greek,
  hungarian,
  italian,
  japanese,
  korean,
  polish,
  portuguese,
  romanian,
  russian,
  scandinavian,
  spanish,
  thai,
  turkish,
];
