/** A study, or a part of one, as YAML with each list on one line. */
export async function studyYaml(study: object): Promise<string> {
  const { Document, visit } = await import("yaml");
  const document = new Document(study, { aliasDuplicateObjects: false });
  visit(document, { Seq: (_, list) => void (list.flow = true) });
  return document.toString({ flowCollectionPadding: false, lineWidth: 0 }).trimEnd();
}
