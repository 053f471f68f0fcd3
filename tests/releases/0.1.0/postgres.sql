SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.portero_agents (
    id bigint NOT NULL,
    code character varying(20) NOT NULL COLLATE pg_catalog."C",
    code_key character varying(60) NOT NULL COLLATE pg_catalog."C",
    name character varying(100) NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.portero_attempts (
    id bigint NOT NULL,
    kind character varying(64) NOT NULL COLLATE pg_catalog."C",
    subject character varying(64) NOT NULL COLLATE pg_catalog."C",
    address character varying(64) NOT NULL COLLATE pg_catalog."C",
    at bigint NOT NULL
);
CREATE TABLE public.portero_companies (
    id bigint NOT NULL,
    name character varying(100) NOT NULL COLLATE pg_catalog."C",
    short_name character varying(32) COLLATE pg_catalog."C"
);
CREATE TABLE public.portero_credentials (
    id bigint NOT NULL,
    token_hash character varying(64) NOT NULL COLLATE pg_catalog."C",
    user_id bigint NOT NULL,
    created_at bigint NOT NULL,
    last_activity bigint NOT NULL,
    expires_at bigint,
    key_name character varying(100) COLLATE pg_catalog."C",
    ip character varying(40) COLLATE pg_catalog."C",
    browser character varying(200) COLLATE pg_catalog."C"
);
CREATE TABLE public.portero_events (
    seq bigint NOT NULL,
    at bigint NOT NULL,
    action character varying(64) NOT NULL COLLATE pg_catalog."C",
    touch character varying(64) NOT NULL COLLATE pg_catalog."C",
    hash character varying(64) NOT NULL COLLATE pg_catalog."C",
    actor_id bigint,
    actor character varying(100) COLLATE pg_catalog."C",
    actor_key character varying(100) COLLATE pg_catalog."C",
    target character varying(100) COLLATE pg_catalog."C",
    target_key character varying(100) COLLATE pg_catalog."C",
    ip character varying(100) COLLATE pg_catalog."C",
    changes text NOT NULL
);
CREATE TABLE public.portero_grants (
    role_id bigint NOT NULL,
    page_id bigint NOT NULL,
    allow_update boolean NOT NULL,
    allow_delete boolean NOT NULL,
    allow_export boolean NOT NULL,
    allow_import boolean NOT NULL,
    only_owner_data boolean NOT NULL
);
CREATE TABLE public.portero_head (
    id bigint NOT NULL,
    seq bigint NOT NULL,
    pruned_seq bigint NOT NULL,
    last_id bigint NOT NULL,
    last_company_id bigint NOT NULL,
    link character varying(64) NOT NULL COLLATE pg_catalog."C",
    pruned_hash character varying(64) NOT NULL COLLATE pg_catalog."C",
    pruned_seal character varying(64) NOT NULL COLLATE pg_catalog."C",
    key_check character varying(64) NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.portero_memberships (
    user_id bigint NOT NULL,
    role_id bigint NOT NULL,
    expires_at bigint
);
CREATE TABLE public.portero_migrations (
    version character varying NOT NULL,
    applied_at bigint NOT NULL
);
CREATE TABLE public.portero_pages (
    id bigint NOT NULL,
    name character varying(50) NOT NULL COLLATE pg_catalog."C",
    name_key character varying(50) NOT NULL COLLATE pg_catalog."C",
    title character varying(100) NOT NULL COLLATE pg_catalog."C",
    menu character varying(100) COLLATE pg_catalog."C",
    submenu character varying(100) COLLATE pg_catalog."C",
    icon character varying(100) COLLATE pg_catalog."C",
    menu_order integer NOT NULL,
    show_on_menu boolean NOT NULL
);
CREATE TABLE public.portero_roles (
    id bigint NOT NULL,
    code character varying(20) NOT NULL COLLATE pg_catalog."C",
    code_key character varying(60) NOT NULL COLLATE pg_catalog."C",
    description character varying(200) NOT NULL COLLATE pg_catalog."C",
    require_two_factor boolean NOT NULL
);
CREATE TABLE public.portero_series (
    id bigint NOT NULL,
    code character varying(20) NOT NULL COLLATE pg_catalog."C",
    code_key character varying(60) NOT NULL COLLATE pg_catalog."C",
    description character varying(100) NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE public.portero_settings (
    id bigint NOT NULL,
    default_role_id bigint,
    default_homepage character varying(50) NOT NULL COLLATE pg_catalog."C",
    default_lang_code character varying(10) NOT NULL COLLATE pg_catalog."C",
    require_two_factor_for_admins boolean NOT NULL
);
CREATE TABLE public.portero_tickets (
    token_hash character varying(64) NOT NULL COLLATE pg_catalog."C",
    purpose character varying(64) NOT NULL COLLATE pg_catalog."C",
    user_id bigint NOT NULL,
    expires_at bigint NOT NULL,
    delegate_id bigint
);
CREATE TABLE public.portero_users (
    id bigint NOT NULL,
    nick character varying(50) NOT NULL COLLATE pg_catalog."C",
    nick_key character varying(50) NOT NULL COLLATE pg_catalog."C",
    email character varying(100) NOT NULL COLLATE pg_catalog."C",
    admin boolean NOT NULL,
    enabled boolean NOT NULL,
    must_change_password boolean NOT NULL,
    two_factor_enabled boolean NOT NULL,
    untouched boolean NOT NULL,
    level integer NOT NULL,
    lang_code character varying(10) COLLATE pg_catalog."C",
    homepage_id bigint,
    company_id bigint,
    warehouse_id bigint,
    series_id bigint,
    agent_id bigint,
    password_hash character varying(255) COLLATE pg_catalog."C",
    totp_secret character varying(255) COLLATE pg_catalog."C",
    recovery_codes character varying(700) NOT NULL COLLATE pg_catalog."C",
    totp_step bigint NOT NULL,
    created_at bigint NOT NULL,
    last_activity bigint NOT NULL,
    last_ip character varying(40) COLLATE pg_catalog."C",
    last_browser character varying(200) COLLATE pg_catalog."C"
);
CREATE TABLE public.portero_warehouses (
    id bigint NOT NULL,
    code character varying(20) NOT NULL COLLATE pg_catalog."C",
    code_key character varying(60) NOT NULL COLLATE pg_catalog."C",
    name character varying(100) NOT NULL COLLATE pg_catalog."C",
    company_id bigint NOT NULL
);
INSERT INTO public.portero_agents VALUES
	(17, 'NORTH', 'north', 'Norte');
INSERT INTO public.portero_attempts VALUES
	(35, 'password', 'da9b13eda2ed6ccc55a3507339f0b666ccd110eea831b36d59e39abfcf3025fb', '127.0.0.1', 1797911344627409),
	(36, 'password', 'da9b13eda2ed6ccc55a3507339f0b666ccd110eea831b36d59e39abfcf3025fb', '127.0.0.1', 1797911344701817),
	(37, 'password', 'da9b13eda2ed6ccc55a3507339f0b666ccd110eea831b36d59e39abfcf3025fb', '127.0.0.1', 1797911344783600),
	(38, 'password', 'da9b13eda2ed6ccc55a3507339f0b666ccd110eea831b36d59e39abfcf3025fb', '127.0.0.1', 1797911344871230),
	(39, 'password', 'da9b13eda2ed6ccc55a3507339f0b666ccd110eea831b36d59e39abfcf3025fb', '127.0.0.1', 1797911344947688),
	(40, 'password', 'da9b13eda2ed6ccc55a3507339f0b666ccd110eea831b36d59e39abfcf3025fb', '127.0.0.1', 1797911345010301);
INSERT INTO public.portero_companies VALUES
	(1, 'Peña y Hermanos', 'Peña');
INSERT INTO public.portero_credentials VALUES
	(9, 'bf3a0a10cb9239f186a870db4de1b4bf130a1b46fa329011de8519ccc7db5057', 8, 1797911342827575, 1797911342827575, NULL, NULL, '127.0.0.1', 'pin'),
	(30, 'ff4c8edf352fda389c65330e42c56f845835e62b645092500447f93959314e4b', 20, 1797911343961076, 1797911343961076, NULL, NULL, '127.0.0.1', 'pin'),
	(31, 'dbf3e87f001bce0a825274697ee3d3d5c31549f1d55ac109faa32436c27820d9', 21, 1797911344033923, 1797911344033923, NULL, NULL, '127.0.0.1', 'pin'),
	(32, '6bd763b64520047d825bafa7b802aff6227eb1e166e1118d0fc696d482398e2f', 22, 1797911344117772, 1797911344117772, NULL, NULL, '127.0.0.1', 'pin'),
	(33, 'ac2e5990c44f90e3161657b95aa4866074388c4645bac1cff7756251c119f09d', 25, 1797911344217103, 1797911344217103, NULL, NULL, '127.0.0.1', 'pin'),
	(34, 'cf497cc1039d0ad3186c7d88dc8124c81ff4cd1355f938efd89044be2e4bf1a0', 21, 1797911344543209, 1797911344543209, NULL, NULL, '127.0.0.1', 'pin'),
	(41, '7df181d07a62c27321ff73548e58adf96717eccce4c7265599976ebfaef9a86f', 23, 1797911345029421, 0, 1798084145000000, 'Billing', NULL, NULL);
INSERT INTO public.portero_events VALUES
	(1, 1797911342639627, 'page.created', 'page:7', 'e9ab3c1bf363c154a7d10ec5840666f1b03f849a4396dcf80d06ec43f8d6aba5', NULL, NULL, NULL, 'AdminAudit', 'adminaudit', NULL, '[{"field":"title","from":null,"to":"Audit"},{"field":"menu","from":null,"to":"admin"},{"field":"order","from":null,"to":"100"},{"field":"showOnMenu","from":null,"to":"true"}]'),
	(2, 1797911342639627, 'page.created', 'page:5', 'a943f7b24c8eb455b7d2c5c8576711c65434c9f3f4df4a6dca4b0c29437b574d', NULL, NULL, NULL, 'AdminChecks', 'adminchecks', NULL, '[{"field":"title","from":null,"to":"Checks"},{"field":"menu","from":null,"to":"admin"},{"field":"order","from":null,"to":"100"},{"field":"showOnMenu","from":null,"to":"true"}]'),
	(3, 1797911342639627, 'page.created', 'page:6', '889d64259cb5365045f91c7ca806f69c2a3389775a8836c2117ca6c0f88e96ea', NULL, NULL, NULL, 'AdminCompanies', 'admincompanies', NULL, '[{"field":"title","from":null,"to":"Companies"},{"field":"menu","from":null,"to":"admin"},{"field":"order","from":null,"to":"100"},{"field":"showOnMenu","from":null,"to":"true"}]'),
	(4, 1797911342639627, 'page.created', 'page:4', '19a96e4bbf6be88a19c0f6c5e4cc9617b44c58215191f1647597e18e21d943dd', NULL, NULL, NULL, 'AdminRoles', 'adminroles', NULL, '[{"field":"title","from":null,"to":"Roles"},{"field":"menu","from":null,"to":"admin"},{"field":"order","from":null,"to":"100"},{"field":"showOnMenu","from":null,"to":"true"}]'),
	(5, 1797911342639627, 'page.created', 'page:3', 'e878ffd80dcbb80fc7ee2e2b3b64747a3ecff53096ff24da3b865470188b272b', NULL, NULL, NULL, 'AdminUsers', 'adminusers', NULL, '[{"field":"title","from":null,"to":"Users"},{"field":"menu","from":null,"to":"admin"},{"field":"order","from":null,"to":"100"},{"field":"showOnMenu","from":null,"to":"true"}]'),
	(6, 1797911342639627, 'page.created', 'page:2', '91119d715ddfbadf065480f9f4e3e44dfe4926c90794e18a1f66e4a88d3517da', NULL, NULL, NULL, 'Dashboard', 'dashboard', NULL, '[{"field":"title","from":null,"to":"Dashboard"},{"field":"order","from":null,"to":"100"},{"field":"showOnMenu","from":null,"to":"true"}]'),
	(7, 1797911342639627, 'page.created', 'page:1', 'ed930fb6ff1b0ec673e75391f9b125e1500fead2fe1ebee0cd25453717514d0e', NULL, NULL, NULL, 'Wizard', 'wizard', NULL, '[{"field":"title","from":null,"to":"Wizard"},{"field":"order","from":null,"to":"100"},{"field":"showOnMenu","from":null,"to":"true"}]'),
	(8, 1797911342639627, 'user.created', 'user:8', '0f0a7cad7eb7eea7322fb3ea6d80a6f03c6431ce7debbae5ca4eed4e269ac0e7', NULL, NULL, NULL, 'admin', 'admin', NULL, '[{"field":"admin","from":null,"to":"true"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"99"},{"field":"homepage","from":null,"to":"Wizard"},{"field":"langCode","from":null,"to":"en_US"}]'),
	(9, 1797911342827575, 'login.succeeded', 'user:8', '46e60c16682018969a0db5eff93b5f7a4474360219bed3ba4dee52f6ff41ec4c', 8, 'admin', 'admin', 'admin', 'admin', '127.0.0.1', '[{"field":"method","from":null,"to":"password"},{"field":"session","from":null,"to":"9"}]'),
	(10, 1797911342905725, 'page.created', 'page:10', 'fef67db5461d20b84e90c829377ca3f297b3ef5e6cf90fe63f5a99c73f0de2fa', 8, 'admin', 'admin', 'ListCustomer', 'listcustomer', '127.0.0.1', '[{"field":"title","from":null,"to":"Clientes de España 🇪🇸"},{"field":"menu","from":null,"to":"sales"},{"field":"submenu","from":null,"to":"people"},{"field":"icon","from":null,"to":"users"},{"field":"order","from":null,"to":"10"},{"field":"showOnMenu","from":null,"to":"true"}]'),
	(11, 1797911342905725, 'page.created', 'page:11', '030fa206faebacceff437122aeba65ef5aaced1446f253d92b4268b3116a7a4a', 8, 'admin', 'admin', 'ListInvoice', 'listinvoice', '127.0.0.1', '[{"field":"title","from":null,"to":"ListInvoice"},{"field":"order","from":null,"to":"100"},{"field":"showOnMenu","from":null,"to":"false"}]'),
	(12, 1797911342905725, 'role.created', 'role:15', '7d8f8337b0da3e92509756c9b4e6ea29d394c72fcbb6bcec87a7d6a3578b5595', 8, 'admin', 'admin', 'CHECKS', 'checks', '127.0.0.1', '[{"field":"description","from":null,"to":"CHECKS"},{"field":"requireTwoFactor","from":null,"to":"false"}]'),
	(13, 1797911342905725, 'role.page_added', 'role:15', '94fc0daad10b3eb36c2315fc4ebe692e6f1f04d4ce6eac6b18cde8b9e7529145', 8, 'admin', 'admin', 'CHECKS', 'checks', '127.0.0.1', '[{"field":"AdminChecks","from":null,"to":"ACCESS"}]'),
	(14, 1797911342905725, 'role.created', 'role:14', 'c4ac1cfbbe80d480f26ff73277f4a373bef9d1597a56bb2102c5a767df626ee5', 8, 'admin', 'admin', 'GUARDED', 'guarded', '127.0.0.1', '[{"field":"description","from":null,"to":"GUARDED"},{"field":"requireTwoFactor","from":null,"to":"true"}]'),
	(15, 1797911342905725, 'role.page_added', 'role:14', '410ee76a7ee30e98767f0b814407dc85e8aa041fd7bfba5968fac3e87ecab3f9', 8, 'admin', 'admin', 'GUARDED', 'guarded', '127.0.0.1', '[{"field":"ListInvoice","from":null,"to":"ACCESS, UPDATE, DELETE, EXPORT, IMPORT"}]'),
	(16, 1797911342905725, 'role.created', 'role:16', 'dfb8287d0d4297c9c6f7137eb7a4f1b72fff514644e926ca48ff5ef295139aad', 8, 'admin', 'admin', 'HELPDESK', 'helpdesk', '127.0.0.1', '[{"field":"description","from":null,"to":"HELPDESK"},{"field":"requireTwoFactor","from":null,"to":"false"}]'),
	(17, 1797911342905725, 'role.page_added', 'role:16', '2ac9f71333bdd301e4e3ce174a1e3d106af285a1f1b963f95c36a1e5a5126163', 8, 'admin', 'admin', 'HELPDESK', 'helpdesk', '127.0.0.1', '[{"field":"AdminUsers","from":null,"to":"ACCESS, UPDATE"}]'),
	(18, 1797911342905725, 'role.created', 'role:13', 'aabdf94fcc13d8a179adeef967f2da3780ed0d9bae52cb814331e19830f4deb4', 8, 'admin', 'admin', 'SALES', 'sales', '127.0.0.1', '[{"field":"description","from":null,"to":"SALES"},{"field":"requireTwoFactor","from":null,"to":"false"}]'),
	(19, 1797911342905725, 'role.page_added', 'role:13', 'd67aecf3b9a60ce81c8f036893fdb534b8ebea55c8c9dc231e1092bd1f2707df', 8, 'admin', 'admin', 'SALES', 'sales', '127.0.0.1', '[{"field":"ListCustomer","from":null,"to":"ACCESS, UPDATE, ONLY_OWNER_DATA"}]'),
	(20, 1797911342905725, 'role.page_added', 'role:13', 'cacc6d47be44a674468fdcb025b6ec2d71141a9eca10ad005dbbb7fe20e8a094', 8, 'admin', 'admin', 'SALES', 'sales', '127.0.0.1', '[{"field":"ListInvoice","from":null,"to":"ACCESS, EXPORT"}]'),
	(21, 1797911342905725, 'role.created', 'role:12', '1dc13aaf0f62475cca21e9e34ceb4e1ab0857098db2234ff2eda979cf4eb5adf', 8, 'admin', 'admin', 'STAFF', 'staff', '127.0.0.1', '[{"field":"description","from":null,"to":"STAFF"},{"field":"requireTwoFactor","from":null,"to":"false"}]'),
	(22, 1797911342905725, 'role.page_added', 'role:12', '5137a1beac286f01d3d5679ece1ba3da86a17d63221351b00c523785ff54b242', 8, 'admin', 'admin', 'STAFF', 'staff', '127.0.0.1', '[{"field":"Dashboard","from":null,"to":"ACCESS"}]'),
	(23, 1797911342982905, 'company.created', 'company:1', 'c54f51ff9ef2b509575cf128d0f99c697f48b570333a3f31275fa4c59304ec7f', 8, 'admin', 'admin', 'Peña y Hermanos', 'peña y hermanos', '127.0.0.1', '[{"field":"id","from":null,"to":"1"},{"field":"name","from":null,"to":"Peña y Hermanos"},{"field":"shortName","from":null,"to":"Peña"}]'),
	(24, 1797911343006235, 'agent.created', 'agent:17', 'b2683e5264d3dd101c21575cec1ce45f817df8c26691e13a9df86d05712ac22c', 8, 'admin', 'admin', 'NORTH', 'north', '127.0.0.1', '[{"field":"name","from":null,"to":"Norte"}]'),
	(25, 1797911343028240, 'series.created', 'series:18', '4541f55cdf6a41cf384329b26a07df18e6653e661ad5d2fd96eb51d67d32aeb2', 8, 'admin', 'admin', 'A', 'a', '127.0.0.1', '[{"field":"description","from":null,"to":"General"}]'),
	(26, 1797911343056286, 'settings.updated', 'settings', '6deec234b5faf9111f058076d7e1d9def2cb1de2570a5a52cd1f4f97fb1af774', 8, 'admin', 'admin', NULL, NULL, '127.0.0.1', '[{"field":"defaultRole","from":null,"to":"STAFF"},{"field":"defaultLangCode","from":"en_US","to":"es_ES"}]'),
	(27, 1797911343088229, 'warehouse.created', 'warehouse:19', 'c3531c2ed96c94968d9ebe23cd3c790acc68aad9d3b17fada79e7e547760b817', 8, 'admin', 'admin', 'MAD', 'mad', '127.0.0.1', '[{"field":"name","from":null,"to":"Madrid"},{"field":"companyId","from":null,"to":"1"}]'),
	(28, 1797911343195294, 'user.created', 'user:20', '4c6b0660be2809ad8b816abd68158a67e646a8ee4ebd8e033f8205895dbf9966', 8, 'admin', 'admin', 'Seller', 'seller', '127.0.0.1', '[{"field":"email","from":null,"to":"ana@example.com"},{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"10"},{"field":"homepage","from":null,"to":"ListCustomer"},{"field":"langCode","from":null,"to":"en-GB"},{"field":"companyId","from":null,"to":"1"},{"field":"warehouse","from":null,"to":"MAD"},{"field":"series","from":null,"to":"A"},{"field":"agent","from":null,"to":"NORTH"},{"field":"roles","from":null,"to":"STAFF"}]'),
	(29, 1797911343287077, 'user.created', 'user:21', 'e6f156b15a4712407c6fbad0ce8b4dc3400a10c11f434fc3616107ef3f7e64bb', 8, 'admin', 'admin', 'guarded', 'guarded', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"GUARDED, STAFF"}]'),
	(30, 1797911343348119, 'user.created', 'user:22', '36a7a8c4a4632c5661014ea7ced6b7ef0e1265e33f36500c478255f03d5dec38', 8, 'admin', 'admin', 'helpdesk', 'helpdesk', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"HELPDESK, STAFF"}]'),
	(31, 1797911343384225, 'user.created', 'user:23', '99de7fdd158a841139779a239b5356b1b4263df6c2d41e293803661f56827d23', 8, 'admin', 'admin', 'service', 'service', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"CHECKS, STAFF"}]'),
	(32, 1797911343413200, 'user.created', 'user:24', '31e4c0fc6550c1bffcab274f3c3216542e5ba8e7a6ae49b5c5d8aa84d234b3f4', 8, 'admin', 'admin', 'invited', 'invited', '127.0.0.1', '[{"field":"email","from":null,"to":"invited@example.com"},{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"STAFF"}]'),
	(33, 1797911343491660, 'user.created', 'user:25', 'b25c78ef0db18a4f7fcab1439ff9d6682ee67277eb6161a9a83da1429ffcc378', 8, 'admin', 'admin', 'forgetful', 'forgetful', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"STAFF"}]'),
	(34, 1797911343572610, 'user.created', 'user:26', '6d21f303e7a468946b295c744aa0d2214a397d23d9c18c808341a9709c1a6c68', 8, 'admin', 'admin', 'locked', 'locked', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"STAFF"}]'),
	(35, 1797911343641437, 'user.created', 'user:27', '616cd78223048fe54c3b0aaede49a25e5335aef059f6097c87f221b64c80b139', 8, 'admin', 'admin', 'disabled', 'disabled', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"false"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"STAFF"}]'),
	(36, 1797911343661007, 'user.created', 'user:28', '418f8d5103aaeea112eca47479604f77b01c602f21fd17605dc9431d08270f60', 8, 'admin', 'admin', 'deleted', 'deleted', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"STAFF"}]'),
	(37, 1797911343705228, 'user.deleted', 'user:28', 'ed1d2702daa4e751ce55c0b6d6a584fc8e567caa996a8059d3c923ec32d9a265', 8, 'admin', 'admin', 'deleted', 'deleted', '127.0.0.1', '[{"field":"admin","from":"false","to":null},{"field":"enabled","from":"true","to":null},{"field":"level","from":"2","to":null},{"field":"homepage","from":"Dashboard","to":null},{"field":"langCode","from":"es_ES","to":null},{"field":"roles","from":"STAFF","to":null}]'),
	(38, 1797911343803166, 'password.set', 'user:25', 'f379b7e6e3336c2f81e65d5ebef4eeb1f689c69db2cbf0613c5b68cbd77f9cfc', 8, 'admin', 'admin', 'forgetful', 'forgetful', '127.0.0.1', '[{"field":"mustChange","from":null,"to":"true"}]'),
	(39, 1797911343829391, 'user.role_added', 'user:20', 'b15321b88766d3c6069fbdae267d647f517058d72c9b008267348397399cbd73', 8, 'admin', 'admin', 'Seller', 'seller', '127.0.0.1', '[{"field":"role","from":null,"to":"SALES"},{"field":"expiresAt","from":null,"to":"2026-12-23T03:49:03Z"}]'),
	(40, 1797911343875764, 'user.created', 'user:29', '9bd5f1ab34db7fa0938396705cfdab008d37ec4b82f42a0a977a6e6b7c0b768b', 8, 'admin', 'admin', 'imported', 'imported', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"STAFF"}]'),
	(41, 1797911343875764, 'users.imported', '', 'f6642c995e56fb59c84cd919f96b9142f3f6923b31186bddc974f4e7fee7b16a', 8, 'admin', 'admin', NULL, NULL, '127.0.0.1', '[{"field":"created","from":null,"to":"1"},{"field":"updated","from":null,"to":"0"}]'),
	(42, 1797911343961076, 'login.succeeded', 'user:20', 'f91a4d8d5cf05325161815e3a80e975a1a61e62a50ceebe6e569f58e1ffac456', 20, 'Seller', 'seller', 'Seller', 'seller', '127.0.0.1', '[{"field":"method","from":null,"to":"password"},{"field":"session","from":null,"to":"30"}]'),
	(43, 1797911344033923, 'login.succeeded', 'user:21', '0a5c58ebafd3b9f97ebbacb532bd71714c69bb90b940c028aa79cb935b0533be', 21, 'guarded', 'guarded', 'guarded', 'guarded', '127.0.0.1', '[{"field":"method","from":null,"to":"password"},{"field":"session","from":null,"to":"31"}]'),
	(44, 1797911344117772, 'login.succeeded', 'user:22', '470dc82d7492cfd4fc5c812a387d85a423fcc511907ac29fda8fe7ddfdea2085', 22, 'helpdesk', 'helpdesk', 'helpdesk', 'helpdesk', '127.0.0.1', '[{"field":"method","from":null,"to":"password"},{"field":"session","from":null,"to":"32"}]'),
	(45, 1797911344217103, 'login.succeeded', 'user:25', '2977138512994d135de1991ede01d9b019244e414deed0f9c75bdcf1168aa9e8', 25, 'forgetful', 'forgetful', 'forgetful', 'forgetful', '127.0.0.1', '[{"field":"method","from":null,"to":"password"},{"field":"session","from":null,"to":"33"}]'),
	(46, 1797911344317126, 'two_factor.setup_begun', 'user:21', 'f85547fff32740acc1f53820cad7e036f287ecd925cf82f6c97eb0de3cb25452', 21, 'guarded', 'guarded', 'guarded', 'guarded', '127.0.0.1', '[]'),
	(47, 1797911344423224, 'two_factor.enabled', 'user:21', '56b657e0690e9fe7c655d206591f27466d06cc17db22f395c7c4e6c258c100d7', 21, 'guarded', 'guarded', 'guarded', 'guarded', '127.0.0.1', '[]'),
	(48, 1797911344503802, 'login.challenged', 'user:21', '1cf8870fa1ed936745e57335b075234fdfc87c4c66df7e09b6378b798589c722', 21, 'guarded', 'guarded', 'guarded', 'guarded', '127.0.0.1', '[]'),
	(49, 1797911344543209, 'two_factor.recovery_code_used', 'user:21', '4dc06f4105e9771f29639c6f4f6b30eb4059c573f2c7f7f8e0e628ff121cc4d5', 21, 'guarded', 'guarded', 'guarded', 'guarded', '127.0.0.1', '[{"field":"codesLeft","from":null,"to":"9"}]'),
	(50, 1797911344543209, 'login.succeeded', 'user:21', '73e94c6ed5e0f78d5d1d276a2630dd8e82d31c0860c9757e3267c57b3011e82e', 21, 'guarded', 'guarded', 'guarded', 'guarded', '127.0.0.1', '[{"field":"method","from":null,"to":"password and recovery code"},{"field":"session","from":null,"to":"34"}]'),
	(51, 1797911344626291, 'login.failed', '', '3b9ff67c27abdfd9130e8783a123e813cd0b7aa9bdcf84809fa7a24fc0465f77', NULL, NULL, NULL, 'locked', 'locked', '127.0.0.1', '[{"field":"reason","from":null,"to":"wrong password"}]'),
	(52, 1797911344700692, 'login.failed', '', '95922e3209b811b4a4e47238f8827068298de5f2125fcef586ae7b90e80f09b6', NULL, NULL, NULL, 'locked', 'locked', '127.0.0.1', '[{"field":"reason","from":null,"to":"wrong password"}]'),
	(53, 1797911344782481, 'login.failed', '', '58d2cbca95cfca21458f8671137e91f39f66aee9e9e13cc0f0ac53b316248085', NULL, NULL, NULL, 'locked', 'locked', '127.0.0.1', '[{"field":"reason","from":null,"to":"wrong password"}]'),
	(54, 1797911344869940, 'login.failed', '', '9b37d7e879e08d4e91b6d1a95f231794b22667f0ad06b3526be8bc54e602704d', NULL, NULL, NULL, 'locked', 'locked', '127.0.0.1', '[{"field":"reason","from":null,"to":"wrong password"}]'),
	(55, 1797911344946446, 'login.failed', '', 'ad21754f677866e4acaccb829b1113c8fc8fa1eb62871694f6fbd34d013c0f5f', NULL, NULL, NULL, 'locked', 'locked', '127.0.0.1', '[{"field":"reason","from":null,"to":"wrong password"}]'),
	(56, 1797911345009309, 'login.failed', '', '50dfc6167379dc9c6dfb4e4c7b45dad591d08afa747b212b1e8f4d55af97c4a3', NULL, NULL, NULL, 'locked', 'locked', '127.0.0.1', '[{"field":"reason","from":null,"to":"wrong password"}]'),
	(57, 1797911345029421, 'api_key.created', 'user:23', 'bdd4b0419b55332afc43727984932fe488c98bbb43e8a16f8653722b9345df1b', 8, 'admin', 'admin', 'service', 'service', '127.0.0.1', '[{"field":"id","from":null,"to":"41"},{"field":"name","from":null,"to":"Billing"},{"field":"expiresAt","from":null,"to":"2026-12-24T03:49:05Z"}]'),
	(58, 1797911345099665, 'login.challenged', 'user:21', '149a4accdf305fa0c7907592582b5fc882a654c4702209ac28220f53fcc9999f', 21, 'guarded', 'guarded', 'guarded', 'guarded', '127.0.0.1', '[]'),
	(59, 1797911345140935, 'password.link_created', 'user:24', 'ca2f370ef437577376bd0d1e548d2a0984d51b15bca3ba5d84cfa8bba10cfbed', 22, 'helpdesk', 'helpdesk', 'invited', 'invited', '127.0.0.1', '[{"field":"expiresAt","from":null,"to":"2026-12-29T03:49:05.140935Z"}]'),
	(60, 1797911345327692, 'password.link_created', 'user:25', 'c13e2564a4c9f9ae7efd3a7a6591d16910e3f4dce737aac735ca62ff4e55bdf7', 8, 'admin', 'admin', 'forgetful', 'forgetful', '127.0.0.1', '[{"field":"expiresAt","from":null,"to":"2026-12-22T04:49:05.327692Z"}]');
INSERT INTO public.portero_grants VALUES
	(15, 5, false, false, false, false, false),
	(14, 11, true, true, true, true, false),
	(16, 3, true, false, false, false, false),
	(13, 10, true, false, false, false, true),
	(13, 11, false, false, true, false, false),
	(12, 2, false, false, false, false, false);
INSERT INTO public.portero_head VALUES
	(1, 60, 0, 41, 1, 'a258a2884015bbca87b8104ac4ccc14f8b5f01dc1a3084e35d24b0b966bdaaaf', '', '7869568444293950b4f2a9565e6986e991816c2496f78ea309c34196b5fb03a0', 'be391ac4b5e042d56220e8a7592421a1c21d1c949fb215405781841234d102e8');
INSERT INTO public.portero_memberships VALUES
	(21, 12, NULL),
	(21, 14, NULL),
	(22, 12, NULL),
	(22, 16, NULL),
	(23, 12, NULL),
	(23, 15, NULL),
	(24, 12, NULL),
	(25, 12, NULL),
	(26, 12, NULL),
	(27, 12, NULL),
	(20, 12, NULL),
	(20, 13, 1797997743000000),
	(29, 12, NULL);
INSERT INTO public.portero_migrations VALUES
	('m0001_initial', 1797911342);
INSERT INTO public.portero_pages VALUES
	(7, 'AdminAudit', 'adminaudit', 'Audit', 'admin', NULL, NULL, 100, true),
	(5, 'AdminChecks', 'adminchecks', 'Checks', 'admin', NULL, NULL, 100, true),
	(6, 'AdminCompanies', 'admincompanies', 'Companies', 'admin', NULL, NULL, 100, true),
	(4, 'AdminRoles', 'adminroles', 'Roles', 'admin', NULL, NULL, 100, true),
	(3, 'AdminUsers', 'adminusers', 'Users', 'admin', NULL, NULL, 100, true),
	(2, 'Dashboard', 'dashboard', 'Dashboard', NULL, NULL, NULL, 100, true),
	(1, 'Wizard', 'wizard', 'Wizard', NULL, NULL, NULL, 100, true),
	(10, 'ListCustomer', 'listcustomer', 'Clientes de España 🇪🇸', 'sales', 'people', 'users', 10, true),
	(11, 'ListInvoice', 'listinvoice', 'ListInvoice', NULL, NULL, NULL, 100, false);
INSERT INTO public.portero_roles VALUES
	(15, 'CHECKS', 'checks', 'CHECKS', false),
	(14, 'GUARDED', 'guarded', 'GUARDED', true),
	(16, 'HELPDESK', 'helpdesk', 'HELPDESK', false),
	(13, 'SALES', 'sales', 'SALES', false),
	(12, 'STAFF', 'staff', 'STAFF', false);
INSERT INTO public.portero_series VALUES
	(18, 'A', 'a', 'General');
INSERT INTO public.portero_settings VALUES
	(1, 12, 'Dashboard', 'es_ES', false);
INSERT INTO public.portero_tickets VALUES
	('fb42715bce9f083c905bccbed96c9b3caab1952b50f6191c667da5d2ce78f592', 'challenge', 21, 1797911645099665, NULL),
	('82c43383f4d787f80adc886c12159cfa85df49545677f372e0e5022cd969f456', 'reset', 24, 1798516145140935, 22),
	('66b385386d28aeaf7a29fd947dc0df43297538a54a5a09de419da43704aadc86', 'reset', 25, 1797914945327692, NULL);
INSERT INTO public.portero_users VALUES
	(8, 'admin', 'admin', '', true, true, false, false, false, 99, 'en_US', 1, NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$s3QvC9N8f95jDF80Xc8VIA$zPsIZIEvbnLqAdnI2US0lAusjVhzpMloqh2JHiLZTqA', NULL, '', 0, 1797911342639627, 1797911342827575, '127.0.0.1', 'pin'),
	(23, 'service', 'service', '', false, true, false, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, NULL, NULL, '', 0, 1797911343384225, 0, NULL, NULL),
	(24, 'invited', 'invited', 'invited@example.com', false, true, false, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, NULL, NULL, '', 0, 1797911343413200, 0, NULL, NULL),
	(26, 'locked', 'locked', '', false, true, false, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$5GXXVa2Okdc6MkoorWMIbw$48dAY1PXZKV1OgNWWWbNY04NDgynxaOQCyd9BiF5p/I', NULL, '', 0, 1797911343572610, 0, NULL, NULL),
	(27, 'disabled', 'disabled', '', false, false, false, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$wJMx43r8vZnPBZUHY1sReQ$r4PQVXYmhJAIU8zy6iEURK4G6EKg4SqdT4lufs+kdOw', NULL, '', 0, 1797911343641437, 0, NULL, NULL),
	(29, 'imported', 'imported', '', false, true, false, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, '$2b$04$x6XLsK8xP6wxZq9bXY3vpO7F.FTHhqUt8DmXIbUb6JuQZIoUsENE6', NULL, '', 0, 1797911343875764, 0, NULL, NULL),
	(20, 'Seller', 'seller', 'ana@example.com', false, true, false, false, false, 10, 'en-GB', 10, 1, 19, 18, 17, '$argon2id$v=19$m=19456,t=2,p=1$HlOiMQk13ZYk1JRMazSioQ$nqO6zTiYo1E5ShdrtRG59XZXLMqo1sja+fI3SPadwgU', NULL, '', 0, 1797911343195294, 1797911343961076, '127.0.0.1', 'pin'),
	(22, 'helpdesk', 'helpdesk', '', false, true, false, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$+l3ie55VtK+JS/2XjogNzw$WSxWzU8ELq8C2uCz9vewwDDEasAAYYvjzFVtiN0IG+c', NULL, '', 0, 1797911343348119, 1797911344117772, '127.0.0.1', 'pin'),
	(25, 'forgetful', 'forgetful', '', false, true, true, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$ANUnvLoryUTO24u03gYOAA$+UavvBsHB1/mbi0P9dw5Un3yTjAPApxjBKSMoTz5l1M', NULL, '', 0, 1797911343491660, 1797911344217103, '127.0.0.1', 'pin'),
	(21, 'guarded', 'guarded', '', false, true, false, true, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$2pS20w6Z1TTtAEwsv1M+jQ$RAuGMNesUnwI2OjX+faf1ufm6n0IKuALRRokd3I53AM', 'KM6VXUJEX5+vtexUC5jmLPn3d+THjx2mwvpj7tuHvj+uRj9vPCEjtZYFUUXAk49uqL3QcaQRNriePtrC', '46f4e46976f427b86fb8dbceb1fc475978b5d109ba134eca276e4a36d707d771 43c5206b7052744859d7d164124bef02c4da412e177aabd87726f849997458c3 c6fcba3bb6d7cf5dff8b525f5bd197b8056b60f8bb6ffb59180d43302462a194 0274da9704056a95383152e2a5ed740b0cce36da565abc4c638ada523f89e27b 9760ead46b983eb2033f72b44f0a26d6b5c4969539783fe36f00ffc1eb511d2b a7e793f304547ab1d78c85fa9bb7120106a5a9c5618b531c6f7cda035876c9c0 8bca41b3a327cc6e3baecdbbe93beb34e0e454126e0ef322b4d0be8a4776cc3b f9c1c5c72bf480058fc7063e80d0984821e118999bcbd5749ef43fac07ea15a5 bfcf3249f428138f3d11025c6db1df42ee9d6428606193a38ed0603b944bb9cb', 59930378, 1797911343287077, 1797911344543209, '127.0.0.1', 'pin');
INSERT INTO public.portero_warehouses VALUES
	(19, 'MAD', 'mad', 'Madrid', 1);
ALTER TABLE ONLY public.portero_agents
    ADD CONSTRAINT portero_agents_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_attempts
    ADD CONSTRAINT portero_attempts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_companies
    ADD CONSTRAINT portero_companies_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_credentials
    ADD CONSTRAINT portero_credentials_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_events
    ADD CONSTRAINT portero_events_pkey PRIMARY KEY (seq);
ALTER TABLE ONLY public.portero_grants
    ADD CONSTRAINT portero_grants_pkey PRIMARY KEY (role_id, page_id);
ALTER TABLE ONLY public.portero_head
    ADD CONSTRAINT portero_head_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_memberships
    ADD CONSTRAINT portero_memberships_pkey PRIMARY KEY (user_id, role_id);
ALTER TABLE ONLY public.portero_migrations
    ADD CONSTRAINT portero_migrations_pkey PRIMARY KEY (version);
ALTER TABLE ONLY public.portero_pages
    ADD CONSTRAINT portero_pages_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_roles
    ADD CONSTRAINT portero_roles_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_series
    ADD CONSTRAINT portero_series_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_settings
    ADD CONSTRAINT portero_settings_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_tickets
    ADD CONSTRAINT portero_tickets_pkey PRIMARY KEY (token_hash);
ALTER TABLE ONLY public.portero_users
    ADD CONSTRAINT portero_users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_warehouses
    ADD CONSTRAINT portero_warehouses_pkey PRIMARY KEY (id);
CREATE UNIQUE INDEX portero_agents_by_code_key ON public.portero_agents USING btree (code_key);
CREATE INDEX portero_attempts_by_address_at ON public.portero_attempts USING btree (address, at);
CREATE INDEX portero_attempts_by_subject_at ON public.portero_attempts USING btree (subject, at);
CREATE UNIQUE INDEX portero_credentials_by_token_hash ON public.portero_credentials USING btree (token_hash);
CREATE INDEX portero_credentials_by_user_id ON public.portero_credentials USING btree (user_id);
CREATE INDEX portero_events_by_actor_key_seq ON public.portero_events USING btree (actor_key, seq);
CREATE INDEX portero_events_by_target_key_seq ON public.portero_events USING btree (target_key, seq);
CREATE INDEX portero_grants_by_page_id ON public.portero_grants USING btree (page_id);
CREATE INDEX portero_memberships_by_role_id_user_id_expires_at ON public.portero_memberships USING btree (role_id, user_id, expires_at);
CREATE UNIQUE INDEX portero_pages_by_name_key ON public.portero_pages USING btree (name_key);
CREATE UNIQUE INDEX portero_roles_by_code_key ON public.portero_roles USING btree (code_key);
CREATE UNIQUE INDEX portero_series_by_code_key ON public.portero_series USING btree (code_key);
CREATE INDEX portero_tickets_by_user_id ON public.portero_tickets USING btree (user_id);
CREATE INDEX portero_users_by_admin_nick_key ON public.portero_users USING btree (admin, nick_key);
CREATE INDEX portero_users_by_agent_id ON public.portero_users USING btree (agent_id);
CREATE INDEX portero_users_by_created_at_nick_key ON public.portero_users USING btree (created_at, nick_key);
CREATE INDEX portero_users_by_email_nick_key ON public.portero_users USING btree (email, nick_key);
CREATE INDEX portero_users_by_last_activity_nick_key ON public.portero_users USING btree (last_activity, nick_key);
CREATE INDEX portero_users_by_level_nick_key ON public.portero_users USING btree (level, nick_key);
CREATE UNIQUE INDEX portero_users_by_nick_key ON public.portero_users USING btree (nick_key);
CREATE UNIQUE INDEX portero_warehouses_by_code_key ON public.portero_warehouses USING btree (code_key);
ALTER TABLE ONLY public.portero_credentials
    ADD CONSTRAINT portero_credentials_user_id_fk FOREIGN KEY (user_id) REFERENCES public.portero_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_grants
    ADD CONSTRAINT portero_grants_page_id_fk FOREIGN KEY (page_id) REFERENCES public.portero_pages(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_grants
    ADD CONSTRAINT portero_grants_role_id_fk FOREIGN KEY (role_id) REFERENCES public.portero_roles(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_memberships
    ADD CONSTRAINT portero_memberships_role_id_fk FOREIGN KEY (role_id) REFERENCES public.portero_roles(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_memberships
    ADD CONSTRAINT portero_memberships_user_id_fk FOREIGN KEY (user_id) REFERENCES public.portero_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_settings
    ADD CONSTRAINT portero_settings_default_role_id_fk FOREIGN KEY (default_role_id) REFERENCES public.portero_roles(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.portero_tickets
    ADD CONSTRAINT portero_tickets_user_id_fk FOREIGN KEY (user_id) REFERENCES public.portero_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_users
    ADD CONSTRAINT portero_users_agent_id_fk FOREIGN KEY (agent_id) REFERENCES public.portero_agents(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.portero_users
    ADD CONSTRAINT portero_users_company_id_fk FOREIGN KEY (company_id) REFERENCES public.portero_companies(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.portero_users
    ADD CONSTRAINT portero_users_homepage_id_fk FOREIGN KEY (homepage_id) REFERENCES public.portero_pages(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.portero_users
    ADD CONSTRAINT portero_users_series_id_fk FOREIGN KEY (series_id) REFERENCES public.portero_series(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.portero_users
    ADD CONSTRAINT portero_users_warehouse_id_fk FOREIGN KEY (warehouse_id) REFERENCES public.portero_warehouses(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.portero_warehouses
    ADD CONSTRAINT portero_warehouses_company_id_fk FOREIGN KEY (company_id) REFERENCES public.portero_companies(id) ON DELETE CASCADE;
