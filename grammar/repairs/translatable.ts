// Recognises the usual paths of jsonpath-plus, which `fromJsonpathPlus` is sure to translate.
// The translator is too large to ask here. It takes more than this, but advice must never lead to a refusal.

/** With many more, a translation can outgrow the limits on a path. */
const MAX_TESTS = 8;

const STRING = String.raw`(?:'[\w .,:/-]*'|"[\w .,:/-]*")`;
const NUMBER = String.raw`-?(?:0|[1-9]\d{0,8})(?:\.\d+)?`;
const MEMBER = String.raw`(?:@property|(?:@root|@(?=[.\s)[]))(?:\??\.[a-zA-Z$][\w$]*|\[${STRING}\])*)`;
const TEXT = String.raw`${MEMBER}(?:\.toLowerCase\(\))?`;
/** It has no lookarounds, backreferences or unusual flags. */
const PATTERN = String.raw`/((?:[\w ^$.*+?|:,{}[\]-]|\\[dwsDWS./-]|\((?!\?)|\))+)/[gi]?`;
const EQUALS = String.raw`\s*[=!]==?\s*`;
const TEST = [
  String.raw`${TEXT}\.(?:includes|startsWith|endsWith)\(${STRING}\)`,
  String.raw`${TEXT}\.indexOf\(${STRING}\)\s*(?:[=!]==?|>)\s*-1`,
  String.raw`${TEXT}\.match\(${PATTERN}\)`,
  String.raw`${PATTERN}\.test\(${MEMBER}\)`,
  String.raw`Array\.isArray\(${MEMBER}\)`,
  `typeof ${MEMBER}${EQUALS}${STRING}`,
  `${TEXT}${EQUALS}(?:${MEMBER}|true|false|null|undefined|void 0)`,
  String.raw`${TEXT}(?:${EQUALS}|\s*[<>]=?\s*)(?:${STRING}|${NUMBER})`,
  MEMBER,
].join('|');

/** Stands for a test, or for several that are joined. No path that is recognised holds it. */
const TESTED = '§';
const NAME = String.raw`(?!length\b)\$?[\w/{}][\w/{}-]*`;
const NAMES = String.raw`\*|${NAME}(?:,${NAME})*|'${NAME}'|"${NAME}"`;
const STEP = String.raw`\.\.?(?:\*|${NAME})|\.{0,2}\[(?:${NAMES}|\?\(${TESTED}\))\]`;
const POSITIONS = String.raw`\[(?:(?:-?\d{1,9})?:(?:-?\d{1,9})?|\(@\.length-[1-9]\))\]`;
const TYPE = String.raw`(?:${STEP})@(?:null|boolean|number|string|array|object|scalar)\(\)`;
const PATH = String.raw`^(?:\$|${NAME})(?:${STEP}|${POSITIONS})*(?:[~^]|${TYPE})?$`;

function isPattern(source = ''): boolean {
  try {
    return Boolean(new RegExp(source));
  } catch {
    return false;
  }
}

/** Replaces each known test with a mark, and then each `!`, `&&`, `||` and `(…)` around marks. */
export function isTranslatable(path: string): boolean {
  let tests = 0;
  let text = path.replace(
    new RegExp(`(?!@\\.length-)(?:${TEST})`, 'g'),
    (test, matched, tested) => {
      tests++;
      return isPattern(matched ?? tested) ? TESTED : test;
    },
  );
  for (let before = ''; before !== text; ) {
    before = text;
    text = text.replace(/!\s*§|§\s*(?:&&|\|\|)\s*§|([^?])\(\s*§\s*\)/g, `$1${TESTED}`);
  }
  text = text.replace(/\[\?\(\s*§\s*\)\]/g, `[?(${TESTED})]`);
  return !path.includes(TESTED) && tests <= MAX_TESTS && new RegExp(PATH).test(text);
}
