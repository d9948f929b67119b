/** What an ISMN station file says of its sensor. A field that is unknown is `undefined`. */
export interface IsmnMetadata {
  /** One header and then values; the station repeated on each line; or the old form, with all depths in one file. */
  format: "header_values" | "ceop_sep" | "ceop";
  /** As the content spells it (`FR_Aqui`). */
  network: string;
  /** As the file's name spells it, or else the content. */
  station: string;
  instrument: string | undefined;
  /**
   * From the code in the file's name: `soil_moisture` for `sm`. A rarer code, such as `fc`, stays as it is. `openIsmn`
   * gives the name or code by which the variable was chosen.
   */
  variable: string | undefined;
  lon: number;
  lat: number;
  /** In metres. */
  elevation: number | undefined;
  /** In metres, positive down: air temperature is at -2. */
  depthFrom: number;
  depthTo: number;
  /** The time of the first row, whatever its flag. */
  start: Date | undefined;
  /** The time of the last row, whatever its flag. */
  end: Date | undefined;
}

/** What a station's `static_variables.csv` says of its site. Soil values are of the layer that fits the sensor best. */
export interface IsmnSite {
  /** ESA CCI land cover class. */
  landCover2000: number | undefined;
  landCover2005: number | undefined;
  landCover2010: number | undefined;
  /** Köppen-Geiger class, in the map of 2007. */
  climate: string | undefined;
  /** In m³/m³. */
  saturation: number | undefined;
  /** In percent by weight, as are the next three. */
  clayFraction: number | undefined;
  sandFraction: number | undefined;
  siltFraction: number | undefined;
  organicCarbon: number | undefined;
}
