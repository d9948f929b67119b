/** The variables of the ISMN, by their code in file names. */
export const VARIABLES = [
  { code: "sm", name: "soil_moisture", unit: "m³/m³" },
  { code: "ts", name: "soil_temperature", unit: "°C" },
  { code: "ta", name: "air_temperature", unit: "°C" },
  { code: "tsf", name: "surface_temperature", unit: "°C" },
  { code: "p", name: "precipitation", unit: "mm" },
  { code: "su", name: "soil_suction", unit: "kPa" },
  { code: "sd", name: "snow_depth", unit: "mm" },
  { code: "sweq", name: "snow_water_equivalent", unit: "mm" },
];

/** Stands for the variable of a file whose name does not give it. */
export const UNKNOWN_VARIABLE = "value";

const NAME = /^[^_]+_[^_]+_(.+?)_([a-z\d]+)_(-?\d+\.\d+)_(-?\d+\.\d+)_(?:(.*)_)?\d{8}_\d{8}\.stm$/i;

/** What a station file's name tells. */
export interface NamedSensor {
  station: string;
  variable: string;
  depthFrom: number;
  depthTo: number;
  instrument: string | undefined;
}

/** Reads `experiment_network_station_code_from_to_instrument_start_end.stm`; `undefined` for any other name. */
export function parseFileName(name: string): NamedSensor | undefined {
  const match = NAME.exec(name);
  if (!match) return undefined;
  const [, station, code, from, to, instrument] = match;
  const variable = VARIABLES.find((known) => known.code === code)?.name ?? code;
  // Adding 0 turns the -0 of "-0.000000" into 0.
  return {
    station,
    variable,
    depthFrom: Number(from) + 0,
    depthTo: Number(to) + 0,
    instrument: instrument || undefined,
  };
}

/** The columns of a sensor: its values, the ISMN's flags and the provider's. */
export function columnsOf(variable: string): string[] {
  return [variable, `${variable}_flag`, `${variable}_orig_flag`];
}
