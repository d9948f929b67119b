// A TypeDoc plugin. Without it, a re-exported class lacks the methods that other packages add to it.
import { Converter } from "typedoc";

export function load(application) {
  application.converter.on(Converter.EVENT_BEGIN, ({ programs }) => {
    for (const checker of programs.map((program) => program.getTypeChecker())) {
      const { getAliasedSymbol } = checker;
      checker.getAliasedSymbol = (symbol) => checker.getMergedSymbol(getAliasedSymbol(symbol));
    }
  });
}
