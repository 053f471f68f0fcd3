import type { RouteObject } from 'react-router';
import { AccountPage } from './account/AccountPage';
import { AuditPage } from './audit/AuditPage';
import { ReviewPage } from './audit/ReviewPage';
import { RolePage } from './roles/RolePage';
import { RolesPage } from './roles/RolesPage';
import { RequirePage } from './session/RequirePage';
import { SessionGate } from './session/SessionGate';
import { AppPage } from './shell/AppPage';
import { Crash } from './shell/Crash';
import { HomePage } from './shell/HomePage';
import { NotFound } from './shell/NotFound';
import { Shell } from './shell/Shell';
import { ForgotPassword } from './signin/ForgotPassword';
import { ResetPassword } from './signin/ResetPassword';
import { UserPage } from './users/UserPage';
import { UsersPage } from './users/UsersPage';
import { WhyPage } from './why/WhyPage';

const signedIn: RouteObject[] = [
  { index: true, element: <HomePage /> },
  { path: 'account', element: <AccountPage /> },
  { path: 'why', element: <WhyPage /> },
  { path: 'pages/:name', element: <AppPage /> },
  {
    element: <RequirePage page="AdminUsers" />,
    children: [
      { path: 'users', element: <UsersPage /> },
      { path: 'users/:nick', element: <UserPage /> },
    ],
  },
  {
    element: <RequirePage page="AdminRoles" />,
    children: [
      { path: 'roles', element: <RolesPage /> },
      { path: 'roles/:code', element: <RolePage /> },
    ],
  },
  {
    element: <RequirePage page="AdminAudit" />,
    children: [
      { path: 'audit', element: <AuditPage /> },
      { path: 'review', element: <ReviewPage /> },
    ],
  },
  { path: '*', element: <NotFound what="page" /> },
];

export const routes: RouteObject[] = [
  {
    errorElement: <Crash />,
    children: [
      { path: 'forgot-password', element: <ForgotPassword /> },
      { path: 'reset-password', element: <ResetPassword /> },
      {
        element: (
          <SessionGate>
            <Shell />
          </SessionGate>
        ),
        children: signedIn,
      },
    ],
  },
];
