import { TesmoError, show } from "@tesmo/core-series";

const CSS_NAMES = new Set(
  `none transparent aliceblue antiquewhite aqua aquamarine azure beige bisque black blanchedalmond blue blueviolet brown
  burlywood cadetblue chartreuse chocolate coral cornflowerblue cornsilk crimson cyan darkblue darkcyan darkgoldenrod
  darkgray darkgreen darkkhaki darkmagenta darkolivegreen darkorange darkorchid darkred darksalmon darkseagreen
  darkslateblue darkslategray darkturquoise darkviolet deeppink deepskyblue dimgray dodgerblue firebrick floralwhite
  forestgreen fuchsia gainsboro ghostwhite gold goldenrod gray green greenyellow honeydew hotpink indianred indigo ivory
  khaki lavender lavenderblush lawngreen lemonchiffon lightblue lightcoral lightcyan lightgoldenrodyellow lightgray
  lightgreen lightpink lightsalmon lightseagreen lightskyblue lightslategray lightsteelblue lightyellow lime limegreen
  linen magenta maroon mediumaquamarine mediumblue mediumorchid mediumpurple mediumseagreen mediumslateblue
  mediumspringgreen mediumturquoise mediumvioletred midnightblue mintcream mistyrose moccasin navajowhite navy oldlace
  olive olivedrab orange orangered orchid palegoldenrod palegreen paleturquoise palevioletred papayawhip peachpuff peru
  pink plum powderblue purple rebeccapurple red rosybrown royalblue saddlebrown salmon sandybrown seagreen seashell
  sienna silver skyblue slateblue slategray snow springgreen steelblue tan teal thistle tomato turquoise violet wheat
  white whitesmoke yellow yellowgreen`.split(/\s+/),
);

const LETTERS = new Map(
  Object.entries({ b: "blue", g: "green", r: "red", c: "#00bfbf", m: "#bf00bf", y: "#bfbf00", k: "black", w: "white" }),
);

/** A caller's colour as CSS. It may also be one of matplotlib's letters, or its grey from `"0"` (black) to `"1"`. */
export function cssColour(colour: string, what: string): string {
  if (/^(\d+\.?\d*|\.\d+)$/.test(colour) && Number(colour) <= 1) {
    const level = Math.round(255 * Number(colour));
    return `#${level.toString(16).padStart(2, "0").repeat(3)}`;
  }
  const isCode = /^(#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|(rgb|hsl)a?\([\d.,% ]+\))$/i.test(colour);
  if (isCode || CSS_NAMES.has(colour.toLowerCase().replace("grey", "gray"))) return colour;
  if (LETTERS.has(colour)) return LETTERS.get(colour)!;
  throw new TesmoError(
    "INVALID_OPTION",
    `${what} must be a colour such as "#799ADA", "teal", "k" or the grey "0.3", not ${show(colour)}`,
  );
}
