/** The common variables of the ISMN, by their code in file names. */
const SPELLED_OUT = [
  { code: "sm", name: "soil_moisture", unit: "m³/m³" },
  { code: "ts", name: "soil_temperature", unit: "°C" },
  { code: "ta", name: "air_temperature", unit: "°C" },
  { code: "tsf", name: "surface_temperature", unit: "°C" },
  { code: "p", name: "precipitation", unit: "mm" },
  { code: "su", name: "soil_suction", unit: "kPa" },
  { code: "sd", name: "snow_depth", unit: "mm" },
  { code: "sweq", name: "snow_water_equivalent", unit: "mm" },
];

/** These keep their code in what `readIsmnFile` gives, since programs rely on that. */
const KEPT_AS_CODES = [
  { code: "fc", name: "field_capacity" },
  { code: "wp", name: "permanent_wilting_point" },
  { code: "paw", name: "plant_available_water" },
  { code: "ppaw", name: "potential_plant_available_water" },
  { code: "sat", name: "saturation" },
  { code: "sa_h", name: "sand_fraction" },
  { code: "si_h", name: "silt_fraction" },
  { code: "cl_h", name: "clay_fraction" },
  { code: "oc_h", name: "organic_carbon" },
  { code: "tsfq", name: "surface_temperature_quality_flag_original" },
];

export const VARIABLES: readonly { code: string; name: string; unit?: string }[] = [...SPELLED_OUT, ...KEPT_AS_CODES];

export const knownVariable = (nameOrCode: string) =>
  VARIABLES.find(({ code, name }) => nameOrCode === code || nameOrCode === name);

/** The name of a variable that is given by its name or its code. A code that is not known stays as it is. */
export const variableName = (nameOrCode: string): string => knownVariable(nameOrCode)?.name ?? nameOrCode;

/** Stands for the variable of a file whose name does not give it. */
export const UNKNOWN_VARIABLE = "value";

const NAME = /^[^_]+_([^_]+)_(.+?)_((?:sa|si|cl|oc)_h|[a-z\d]+)_(-?\d+\.\d+)_(-?\d+\.\d+)_(?:(.*)_)?\d{8}_\d{8}\.stm$/i;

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
  const [, , station, code, from, to, instrument] = match;
  const variable = SPELLED_OUT.find((known) => known.code === code)?.name ?? code;
  // Adding 0 turns the -0 of "-0.000000" into 0.
  return {
    station,
    variable,
    depthFrom: Number(from) + 0,
    depthTo: Number(to) + 0,
    instrument: instrument || undefined,
  };
}

/** The network in such a name, where it has `-` for each `_`. */
export const networkInName = (name: string): string | undefined => NAME.exec(name)?.[1];

/** The columns of a sensor: its values, the ISMN's flags and the provider's. */
export function columnsOf(variable: string): string[] {
  return [variable, `${variable}_flag`, `${variable}_orig_flag`];
}
