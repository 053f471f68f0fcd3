import { translated } from '../language/languages';

export const settings = translated(
  {
    title: 'Settings',
    lead: 'These hold for the whole installation.',
    defaults: 'Defaults for users',
    noRole: 'None',
    roleHint: 'Every new user who is not an administrator gets it.',
    homepageHint: 'For users who have none of their own.',
    languageHint: 'For new users.',
    saveDefaults: 'Save defaults',
    security: 'Security',
    requireTwoFactor: 'Require two-factor authentication of administrators',
    requireTwoFactorHint:
      'It holds at once. An administrator without it, you too, must set it up before anything else.',
    saved: 'Settings saved.',
  },
  {
    es: {
      title: 'Ajustes',
      lead: 'Valen para toda la instalación.',
      defaults: 'Valores por defecto de los usuarios',
      noRole: 'Ninguno',
      roleHint: 'Lo recibe cada usuario nuevo que no sea administrador.',
      homepageHint: 'Para los usuarios que no tienen una propia.',
      languageHint: 'Para los usuarios nuevos.',
      saveDefaults: 'Guardar valores',
      security: 'Seguridad',
      requireTwoFactor: 'Exigir la verificación en dos pasos a los administradores',
      requireTwoFactorHint:
        'Se aplica de inmediato. El administrador que no la tenga, tú también, deberá configurarla para continuar.',
      saved: 'Ajustes guardados.',
    },
  },
);
