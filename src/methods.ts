// Every entry imports this, so that a series or frame has all its methods whichever path it came by.
import "@tesmo/timeseries-ops";
import "@tesmo/climatology";
import "@tesmo/validation";
