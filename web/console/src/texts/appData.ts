import { translated } from '../language/languages';

export const appData = translated(
  {
    metadata: 'Metadata',
    metadataLead: "Your application's data about this user, who can read it.",
    field: 'Metadata as JSON',
    hint: 'A JSON object of up to 16 KiB. Saving replaces all of it, and an empty text clears it.',
    save: 'Save metadata',
    saved: 'Metadata saved.',
    notJson: 'This is not valid JSON.',
    notAnObject: 'It must be an object, such as { "plan": "pro" }.',
    numberTooLarge: (key: string) =>
      `The number at "${key}" is too large for a browser to keep exact. Use the API, or make it a string.`,
    preferences: 'Preferences',
    preferencesLead: 'Only the user changes these, through your application.',
    empty: 'Nothing is stored.',
  },
  {
    es: {
      metadata: 'Metadatos',
      metadataLead: 'Los datos de tu aplicación sobre este usuario, que puede leerlos.',
      field: 'Metadatos en JSON',
      hint: 'Un objeto JSON de hasta 16 KiB. Al guardar se sustituye entero, y un texto vacío lo borra.',
      save: 'Guardar metadatos',
      saved: 'Metadatos guardados.',
      notJson: 'Esto no es JSON válido.',
      notAnObject: 'Debe ser un objeto, como { "plan": "pro" }.',
      numberTooLarge: (key) =>
        `El número de "${key}" es tan grande que el navegador lo redondea. Usa la API o conviértelo en texto.`,
      preferences: 'Preferencias',
      preferencesLead: 'Solo las cambia el usuario, desde tu aplicación.',
      empty: 'No hay nada guardado.',
    },
  },
);
