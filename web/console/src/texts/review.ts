import { plural } from '../language/format';
import { translated } from '../language/languages';

export const review = translated(
  {
    title: 'Security review',
    lead: 'Accounts and roles that deserve a second look.',
    dormantAfter: 'Dormant after',
    days: (amount: number) => plural(amount, '# day', '# days'),
    nothing: 'Nothing to review',
    kinds: {
      ADMIN: 'Administrators',
      ADMIN_WITHOUT_TWO_FACTOR: 'Administrators without 2FA',
      DORMANT_ACCOUNT: 'Dormant accounts',
      USER_WITHOUT_ROLE: 'Users without a role',
      LEGACY_PASSWORD_HASH: 'Old password hashes',
      UNUSED_ROLE: 'Unused roles',
    },
    advice: {
      ADMIN: 'Admins may do anything. Keep them few, and give others a role instead.',
      ADMIN_WITHOUT_TWO_FACTOR:
        'One stolen password gives away everything. Require two-factor authentication for admins in Settings.',
      DORMANT_ACCOUNT:
        'Nobody would notice these accounts being misused. Disable the ones that are no longer needed.',
      USER_WITHOUT_ROLE: 'These users can sign in but do nothing. Give them a role, or disable them.',
      LEGACY_PASSWORD_HASH:
        'These passwords have the hash of another system until their users sign in. Reset the ones that linger.',
      UNUSED_ROLE: 'Nobody holds these roles. Delete the ones that are no longer needed.',
    },
  },
  {
    es: {
      title: 'Revisión de seguridad',
      lead: 'Cuentas y roles que conviene revisar.',
      dormantAfter: 'Inactiva tras',
      days: (amount) => plural(amount, '# día', '# días'),
      nothing: 'Nada que revisar',
      kinds: {
        ADMIN: 'Administradores',
        ADMIN_WITHOUT_TWO_FACTOR: 'Administradores sin 2FA',
        DORMANT_ACCOUNT: 'Cuentas inactivas',
        USER_WITHOUT_ROLE: 'Usuarios sin rol',
        LEGACY_PASSWORD_HASH: 'Hashes de contraseña antiguos',
        UNUSED_ROLE: 'Roles sin usar',
      },
      advice: {
        ADMIN: 'Los administradores pueden hacerlo todo. Ten pocos, y da un rol a los demás.',
        ADMIN_WITHOUT_TWO_FACTOR:
          'Una sola contraseña robada da acceso a todo. Exige en Ajustes la verificación en dos pasos a los administradores.',
        DORMANT_ACCOUNT: 'Nadie notaría un mal uso de estas cuentas. Desactiva las que ya no hagan falta.',
        USER_WITHOUT_ROLE: 'Estos usuarios pueden entrar, pero no hacer nada. Dales un rol o desactívalos.',
        LEGACY_PASSWORD_HASH:
          'Estas contraseñas conservan el hash de otro sistema hasta que sus usuarios entren. Restablece las que tarden.',
        UNUSED_ROLE: 'Nadie tiene estos roles. Elimina los que ya no hagan falta.',
      },
    },
  },
);
