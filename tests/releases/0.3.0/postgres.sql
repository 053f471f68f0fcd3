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
    short_name character varying(32) COLLATE pg_catalog."C",
    slug character varying(50) COLLATE pg_catalog."C",
    plan_id bigint,
    suspended boolean DEFAULT false NOT NULL,
    creator_id bigint
);
CREATE TABLE public.portero_company_data (
    company_id bigint NOT NULL,
    json text NOT NULL
);
CREATE TABLE public.portero_company_keys (
    id bigint NOT NULL,
    company_id bigint NOT NULL,
    created_at bigint NOT NULL,
    last_activity bigint NOT NULL,
    token_hash character varying(64) NOT NULL COLLATE pg_catalog."C",
    name character varying(100) NOT NULL COLLATE pg_catalog."C",
    rights text NOT NULL,
    expires_at bigint
);
CREATE TABLE public.portero_company_people (
    company_id bigint NOT NULL,
    user_id bigint NOT NULL
);
CREATE TABLE public.portero_company_roles (
    user_id bigint NOT NULL,
    company_id bigint NOT NULL,
    role_id bigint NOT NULL,
    expires_at bigint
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
    browser character varying(200) COLLATE pg_catalog."C",
    two_factors boolean DEFAULT false NOT NULL,
    provider_id bigint,
    vouched boolean DEFAULT false NOT NULL,
    passkey_id bigint,
    rights text,
    company_id bigint,
    acts_as_id bigint,
    session_id bigint
);
CREATE TABLE public.portero_erased_users (
    id bigint NOT NULL,
    nick_hash character varying(64) NOT NULL COLLATE pg_catalog."C"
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
    changes text NOT NULL,
    user_id bigint,
    company_id bigint,
    erasure_seal character varying(64) COLLATE pg_catalog."C"
);
CREATE TABLE public.portero_grants (
    role_id bigint NOT NULL,
    page_id bigint NOT NULL,
    allow_update boolean NOT NULL,
    allow_delete boolean NOT NULL,
    allow_export boolean NOT NULL,
    allow_import boolean NOT NULL,
    only_owner_data boolean NOT NULL,
    actions text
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
    key_check character varying(64) NOT NULL COLLATE pg_catalog."C",
    retired_keys text
);
CREATE TABLE public.portero_identities (
    id bigint NOT NULL,
    user_id bigint NOT NULL,
    created_at bigint NOT NULL,
    last_used_at bigint,
    identity_hash character varying(64) NOT NULL COLLATE pg_catalog."C",
    issuer character varying(255) NOT NULL COLLATE pg_catalog."C",
    subject character varying(255) NOT NULL COLLATE pg_catalog."C",
    label character varying(100) COLLATE pg_catalog."C",
    mapped_roles text NOT NULL,
    outside_domains boolean DEFAULT false NOT NULL,
    email character varying(100) COLLATE pg_catalog."C",
    shared_email character varying(100) COLLATE pg_catalog."C"
);
CREATE TABLE public.portero_invitations (
    id bigint NOT NULL,
    maker_id bigint NOT NULL,
    created_at bigint NOT NULL,
    expires_at bigint NOT NULL,
    company_id bigint,
    token_hash character varying(64) NOT NULL COLLATE pg_catalog."C",
    email character varying(100) NOT NULL COLLATE pg_catalog."C",
    lang_code character varying(100) NOT NULL COLLATE pg_catalog."C",
    role_ids text NOT NULL,
    invitee_id bigint,
    mail_failed boolean DEFAULT false NOT NULL,
    as_member boolean DEFAULT false NOT NULL,
    only_this_address boolean DEFAULT false NOT NULL
);
CREATE TABLE public.portero_jobs (
    id bigint NOT NULL,
    due_at bigint NOT NULL,
    expires_at bigint NOT NULL,
    attempts integer NOT NULL,
    kind character varying(100) NOT NULL COLLATE pg_catalog."C",
    queue character varying(100) NOT NULL COLLATE pg_catalog."C",
    payload text NOT NULL
);
CREATE TABLE public.portero_locks (
    id bigint NOT NULL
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
    show_on_menu boolean NOT NULL,
    actions text
);
CREATE TABLE public.portero_passkeys (
    id bigint NOT NULL,
    user_id bigint NOT NULL,
    counter bigint NOT NULL,
    created_at bigint NOT NULL,
    last_used_at bigint,
    credential_hash character varying(64) NOT NULL COLLATE pg_catalog."C",
    user_handle character varying(64) NOT NULL COLLATE pg_catalog."C",
    name character varying(100) NOT NULL COLLATE pg_catalog."C",
    domain character varying(253) NOT NULL COLLATE pg_catalog."C",
    credential_id text NOT NULL,
    public_key text NOT NULL
);
CREATE TABLE public.portero_plans (
    id bigint NOT NULL,
    name character varying(20) NOT NULL COLLATE pg_catalog."C",
    withholds text NOT NULL,
    max_members integer
);
CREATE TABLE public.portero_providers (
    id bigint NOT NULL,
    code character varying(20) NOT NULL COLLATE pg_catalog."C",
    code_key character varying(20) NOT NULL COLLATE pg_catalog."C",
    kind character varying(20) NOT NULL COLLATE pg_catalog."C",
    name character varying(100) NOT NULL COLLATE pg_catalog."C",
    issuer character varying(255) NOT NULL COLLATE pg_catalog."C",
    client_id character varying(255) NOT NULL COLLATE pg_catalog."C",
    groups_claim character varying(255) COLLATE pg_catalog."C",
    create_users boolean NOT NULL,
    trust_second_factor boolean NOT NULL,
    allowed_domains text NOT NULL,
    role_mappings text NOT NULL,
    client_secret text,
    team_id character varying(20) COLLATE pg_catalog."C",
    key_id character varying(20) COLLATE pg_catalog."C"
);
CREATE TABLE public.portero_roles (
    id bigint NOT NULL,
    code character varying(20) NOT NULL COLLATE pg_catalog."C",
    code_key character varying(60) NOT NULL COLLATE pg_catalog."C",
    description character varying(200) NOT NULL COLLATE pg_catalog."C",
    require_two_factor boolean NOT NULL,
    company_id bigint,
    own_grants text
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
    require_two_factor_for_admins boolean NOT NULL,
    allow_sign_up boolean DEFAULT false NOT NULL,
    sign_up_domains text,
    allow_account_deletion boolean DEFAULT false NOT NULL,
    refuse_common_passwords boolean DEFAULT false NOT NULL,
    company_creator_role_id bigint,
    max_companies_per_user integer,
    default_plan_id bigint,
    suspended_keeps text,
    allow_user_keys boolean DEFAULT false NOT NULL,
    allow_login_codes boolean DEFAULT false NOT NULL,
    app_name character varying(100) COLLATE pg_catalog."C",
    logo text,
    color character varying(7) COLLATE pg_catalog."C",
    erase_deleted_accounts boolean DEFAULT false NOT NULL
);
CREATE TABLE public.portero_signing_keys (
    id bigint NOT NULL,
    retired_at bigint,
    public_key character varying(255) NOT NULL COLLATE pg_catalog."C",
    private_key character varying(255) COLLATE pg_catalog."C"
);
CREATE TABLE public.portero_spent_tokens (
    token_hash character varying(64) NOT NULL COLLATE pg_catalog."C",
    expires_at bigint NOT NULL
);
CREATE TABLE public.portero_tickets (
    token_hash character varying(64) NOT NULL COLLATE pg_catalog."C",
    purpose character varying(64) NOT NULL COLLATE pg_catalog."C",
    user_id bigint NOT NULL,
    expires_at bigint NOT NULL,
    delegate_id bigint,
    mailed_to character varying(100) COLLATE pg_catalog."C",
    provider_id bigint
);
CREATE TABLE public.portero_user_data (
    user_id bigint NOT NULL,
    kind character varying(20) NOT NULL COLLATE pg_catalog."C",
    json text NOT NULL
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
    last_browser character varying(200) COLLATE pg_catalog."C",
    name character varying(100) COLLATE pg_catalog."C",
    name_key character varying(1800) COLLATE pg_catalog."C",
    verified_email character varying(100) COLLATE pg_catalog."C",
    email_claimed boolean DEFAULT false NOT NULL,
    has_passkey boolean DEFAULT false NOT NULL,
    confirmed_email character varying(100) COLLATE pg_catalog."C",
    email_order bigint,
    exposed_to character varying(400) COLLATE pg_catalog."C",
    disabled_by_delegate boolean DEFAULT false NOT NULL
);
CREATE TABLE public.portero_waiting_events (
    id bigint NOT NULL,
    events text NOT NULL
);
CREATE TABLE public.portero_warehouses (
    id bigint NOT NULL,
    code character varying(20) NOT NULL COLLATE pg_catalog."C",
    code_key character varying(60) NOT NULL COLLATE pg_catalog."C",
    name character varying(100) NOT NULL COLLATE pg_catalog."C",
    company_id bigint NOT NULL
);
CREATE TABLE public.portero_webhooks (
    id bigint NOT NULL,
    created_at bigint NOT NULL,
    revision bigint NOT NULL,
    sent_to bigint NOT NULL,
    enabled boolean NOT NULL,
    url text NOT NULL,
    actions text NOT NULL,
    secret text NOT NULL,
    deliveries text NOT NULL,
    old_secret text,
    old_secret_expires_at bigint,
    failing_since bigint
);
INSERT INTO public.portero_agents VALUES
	(21, 'NORTH', 'north', 'Norte');
INSERT INTO public.portero_attempts VALUES
	(1842058721088766721, 'password', 'e8f4ea1d2e38baef71b8c6c35c929d283a1aa09a05dd67987ea20afe138bee41', '127.0.0.1', 1798885469813808),
	(1842058721113604865, 'password', 'e8f4ea1d2e38baef71b8c6c35c929d283a1aa09a05dd67987ea20afe138bee41', '127.0.0.1', 1798885469838107),
	(1842058721137722113, 'password', 'e8f4ea1d2e38baef71b8c6c35c929d283a1aa09a05dd67987ea20afe138bee41', '127.0.0.1', 1798885469861603),
	(1842058721162101505, 'password', 'e8f4ea1d2e38baef71b8c6c35c929d283a1aa09a05dd67987ea20afe138bee41', '127.0.0.1', 1798885469885436),
	(1842058721186480897, 'password', 'e8f4ea1d2e38baef71b8c6c35c929d283a1aa09a05dd67987ea20afe138bee41', '127.0.0.1', 1798885469909222),
	(1842058721211515649, 'password', 'e8f4ea1d2e38baef71b8c6c35c929d283a1aa09a05dd67987ea20afe138bee41', '127.0.0.1', 1798885469933653),
	(1842058721274505345, 'sign-up', '50dc149c91c67dcc6729902643827988ed4ded7d0fe578ed8bd5c019a2a21c87', '127.0.0.1', 1798885469994722),
	(1842058721329617473, 'sign-up', '2e80054edf8818274538abda33a6048243b0de68388134369254404edfe792d0', '127.0.0.1', 1798885470048520),
	(44, 'verification', 'eb762981f6b8e39b55498dfb6ed642ff8619e1989e1c5c9c5c10475400a85b90', '127.0.0.1', 1798885470224062),
	(47, 'reminder', 'b3e05d462182a916bbcdb5dcc80e5120869501baafdef783780dabfe6ea2dfe4', '127.0.0.1', 1798885470311688),
	(48, 'invitation', '501fbc0f4d05c3d13028b3cba6c1b9e0d6fd85370cbb3e19fa492f6d763824d9', '127.0.0.1', 1798885470312266),
	(50, 'verification', '54e32c9554a65b8d266887baeae17df7e0df47ac01b84cd413755b99c03ef988', '127.0.0.1', 1798885470384924),
	(53, 'reminder', '24d79a3614b3fe44b5b1585e2a5b2b8c6af352a7ebd7ed0ec2076c53519fcd35', '127.0.0.1', 1798885470440514),
	(54, 'invitation', '501fbc0f4d05c3d13028b3cba6c1b9e0d6fd85370cbb3e19fa492f6d763824d9', '127.0.0.1', 1798885470440995),
	(65, 'notice', '2a649b377ae5315ed676c96461b0998568d1537f6948b7794a0d7161a2e7abe9', '127.0.0.1', 1798885470797522),
	(68, 'notice', '2a649b377ae5315ed676c96461b0998568d1537f6948b7794a0d7161a2e7abe9', '127.0.0.1', 1798885470807340);
INSERT INTO public.portero_companies VALUES
	(1, 'Peña y Hermanos', 'Peña', NULL, NULL, false, NULL),
	(2, 'Self Made', NULL, 'self-made', 20, false, 62);
INSERT INTO public.portero_company_data VALUES
	(2, '{"number":7}');
INSERT INTO public.portero_company_keys VALUES
	(67, 2, 1798885470805893, 0, 'be9c65d4de9cec09e07bbeabe77ba14bcb8d005db16e6a57ecb65d0394cd5bf2', 'Reports', '12=Quote:read ', NULL);
INSERT INTO public.portero_company_people VALUES
	(1, 33),
	(1, 34),
	(1, 59),
	(2, 62);
INSERT INTO public.portero_company_roles VALUES
	(33, 1, 17, NULL),
	(33, 1, 18, NULL),
	(34, 1, 18, 1798971869000000),
	(59, 1, 18, NULL),
	(62, 2, 19, NULL);
INSERT INTO public.portero_credentials VALUES
	(1842058720239279233, '3376213aaee28fe8d205d5eedb9291994cbddcccbda41c5bd8db332cbe77c8cb', 8, 1798885468983642, 1798885468983642, NULL, NULL, '127.0.0.1', 'pin', false, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(1842058720855391937, '41381a0647bd447f6429901ba0b5d009dbb1228d2edb4928390f0cd068158645', 8, 1798885469585313, 1798885469585313, NULL, NULL, '127.0.0.1', 'pin', false, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(1842058720890024385, 'b57658a52db990610120a666997412a5148ad523cab030f0ec9ab38099817f75', 24, 1798885469619191, 1798885469619191, NULL, NULL, '127.0.0.1', 'pin', false, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(1842058720918240385, 'e32a84625fd1771e934de733f9e0e82c855fd55887283bb25329779a9ab0d0aa', 25, 1798885469646659, 1798885469646659, NULL, NULL, '127.0.0.1', 'pin', false, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(1842058720946550081, 'adbb7ee2ea82ea535f6ac318e81624b01c8153cd8d7f8a7874b97575ed7913a4', 26, 1798885469674328, 1798885469674328, NULL, NULL, '127.0.0.1', 'pin', false, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(1842058720973392641, '026868e1cf88a62ca5e323149a2b32dd7d16e069b64a53cea9745148219964d8', 29, 1798885469700555, 1798885469700555, NULL, NULL, '127.0.0.1', 'pin', false, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(1842058721062222977, '252a9f1555f740638687d417fab03c4affb8a878ee62112de55219d2a5e4cec3', 25, 1798885469787322, 1798885469787322, NULL, NULL, '127.0.0.1', 'pin', true, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(40, 'fca390a5370aa6c108d4642a9d14cc51ef76056cf30414db15f8a3442d48662c', 27, 1798885469943843, 0, 1799058269000000, 'Billing', NULL, NULL, false, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(42, '24daf8e1c5a5bb449993dee185eab7f697dad7cd972491d194d63f37b6aca73e', 41, 1798885470136669, 1798885470136669, NULL, NULL, '127.0.0.1', 'pin', false, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(1842058721468527553, '49f6ae3604b2e89cf78a41d172ed82579babe525cd1ef85add571a8e71c3cac2', 34, 1798885470184095, 1798885470184095, NULL, NULL, '127.0.0.1', 'pin', false, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(1842058721587066241, '89343e0753abe0730d3f609aabdf73f89115a3ed2abcf8faff40566207978ea4', 33, 1798885470299871, 1798885470299871, NULL, NULL, '127.0.0.1', 'pin', false, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(1842058721913568961, '53dc315ffeb9941e53af7cfd6836dd8b4e1bb95f111bb71e60c383066c8f0cd6', 35, 1798885470618748, 1798885470618748, NULL, NULL, '127.0.0.1', 'pin', true, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(61, '0c566059dfe6da801d87ad89f69ce38abf2b7895859152848d1400f26246ca8e', 59, 1798885470675766, 1798885470675766, NULL, NULL, '127.0.0.1', 'pin', true, 58, true, NULL, NULL, NULL, NULL, NULL),
	(1842058722045443841, '09d700754e9d2abe9bb6f11966ce33147338a465c6bbf1f2e22b8c0137c09b41', 62, 1798885470747503, 1798885470747503, NULL, NULL, '127.0.0.1', 'pin', false, NULL, false, NULL, NULL, NULL, NULL, NULL),
	(64, '608d090f054af6999d6d7f28c67f54835718f64ddfb3bb744e13d5ff92e97aaf', 62, 1798885470796167, 0, NULL, 'Reports', NULL, NULL, false, NULL, false, NULL, '12=Quote:read ', 2, NULL, NULL),
	(70, '850e29c1a9bad9e735a0d51b2508d4afee51a1a98c2cdc6cd1dda96608205330', 8, 1798885470813001, 1798885470813001, 1798887270813001, NULL, '127.0.0.1', 'pin', false, NULL, false, NULL, NULL, NULL, 62, 1842058720855391937);
INSERT INTO public.portero_erased_users VALUES
	(36, '7c3f9702153c6be965612660a6aa7d2b2f1532459a48cd1ed5dad0188efcd3b3');
INSERT INTO public.portero_events VALUES
	(1, 1798885468904620, 'page.created', 'page:7', '670d5978124c1e1b81b5259a94a5999c7fc93e875f93fbfb9f99667f1150a9f2', NULL, NULL, NULL, 'AdminAudit', 'adminaudit', NULL, '[{"field":"title","from":null,"to":"Audit"},{"field":"menu","from":null,"to":"admin"},{"field":"order","from":null,"to":"100"},{"field":"showOnMenu","from":null,"to":"true"}]', NULL, NULL, NULL),
	(2, 1798885468904620, 'page.created', 'page:5', '5c872c4c370389edf32f206d3ede38c19777ccd778518939a4d5e8d4cf6c48ab', NULL, NULL, NULL, 'AdminChecks', 'adminchecks', NULL, '[{"field":"title","from":null,"to":"Checks"},{"field":"menu","from":null,"to":"admin"},{"field":"order","from":null,"to":"100"},{"field":"showOnMenu","from":null,"to":"true"}]', NULL, NULL, NULL),
	(3, 1798885468904620, 'page.created', 'page:6', 'db8687187b8b09f76b1a6bb8c68f7b402112484c8a3a33f8e38a69e4b8ca8fa2', NULL, NULL, NULL, 'AdminCompanies', 'admincompanies', NULL, '[{"field":"title","from":null,"to":"Companies"},{"field":"menu","from":null,"to":"admin"},{"field":"order","from":null,"to":"100"},{"field":"showOnMenu","from":null,"to":"true"}]', NULL, NULL, NULL),
	(4, 1798885468904620, 'page.created', 'page:4', 'c69988cef364d412671c3a018d48a5be039e03442fb0420a18ae2daeabe925a3', NULL, NULL, NULL, 'AdminRoles', 'adminroles', NULL, '[{"field":"title","from":null,"to":"Roles"},{"field":"menu","from":null,"to":"admin"},{"field":"order","from":null,"to":"100"},{"field":"showOnMenu","from":null,"to":"true"}]', NULL, NULL, NULL),
	(5, 1798885468904620, 'page.created', 'page:3', '0e20a83b05e8766a4f5bcddf27e5502da556f7628178547ce5929dd49a7b9587', NULL, NULL, NULL, 'AdminUsers', 'adminusers', NULL, '[{"field":"title","from":null,"to":"Users"},{"field":"menu","from":null,"to":"admin"},{"field":"order","from":null,"to":"100"},{"field":"showOnMenu","from":null,"to":"true"}]', NULL, NULL, NULL),
	(6, 1798885468904620, 'page.created', 'page:2', 'ef344a0a1cb252374900c6534e4cdfcb68f97c815ab01b12c767c6b796a70de9', NULL, NULL, NULL, 'Dashboard', 'dashboard', NULL, '[{"field":"title","from":null,"to":"Dashboard"},{"field":"order","from":null,"to":"100"},{"field":"showOnMenu","from":null,"to":"true"}]', NULL, NULL, NULL),
	(7, 1798885468904620, 'page.created', 'page:1', '23881c9bb027c9e808d90b6a3f0eca08d27fa1f70a351ee1528969c1d4fbfccc', NULL, NULL, NULL, 'Wizard', 'wizard', NULL, '[{"field":"title","from":null,"to":"Wizard"},{"field":"order","from":null,"to":"100"},{"field":"showOnMenu","from":null,"to":"true"}]', NULL, NULL, NULL),
	(8, 1798885468904620, 'user.created', 'user:8', 'c80b871de9dc711f2ecf386da556b1ccac445508a7376487849e66a11409b3b0', NULL, NULL, NULL, 'admin', 'admin', NULL, '[{"field":"admin","from":null,"to":"true"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"99"},{"field":"homepage","from":null,"to":"Wizard"},{"field":"langCode","from":null,"to":"en_US"}]', 8, NULL, NULL),
	(9, 1798885468914615, 'signing_key.created', '', '1244e47ab633b0f86e76730d2c1c3f8945eb8b6733ad61b4f967c5f1d562243a', NULL, NULL, NULL, NULL, NULL, NULL, '[{"field":"kid","from":null,"to":"pUJELcfJrQGB0Q9CymZJuGn6B_dKVBTSKLV9Us9DwTU"}]', NULL, NULL, NULL),
	(10, 1798885468983642, 'login.succeeded', 'user:8', '88e87e55b7534b1f7b50e3a8869bdc619f94f173fde50b787d7338a028752b1c', 8, 'admin', 'admin', 'admin', 'admin', '127.0.0.1', '[{"field":"method","from":null,"to":"password"},{"field":"session","from":null,"to":"1842058720239279233"}]', 8, NULL, NULL),
	(11, 1798885469018027, 'page.created', 'page:10', '18f805d875711aaed5e220f1a6aca70c465aba825bea3370441631f84dbbba96', 8, 'admin', 'admin', 'ListCustomer', 'listcustomer', '127.0.0.1', '[{"field":"title","from":null,"to":"Clientes de España 🇪🇸"},{"field":"menu","from":null,"to":"sales"},{"field":"submenu","from":null,"to":"people"},{"field":"icon","from":null,"to":"users"},{"field":"order","from":null,"to":"10"},{"field":"showOnMenu","from":null,"to":"true"}]', NULL, NULL, NULL),
	(12, 1798885469018027, 'page.created', 'page:11', 'fcf28bd1eb0f58e266c58f9f80e74fd1c9a11cb67748607bb5b4697fc474a1e8', 8, 'admin', 'admin', 'ListInvoice', 'listinvoice', '127.0.0.1', '[{"field":"title","from":null,"to":"ListInvoice"},{"field":"order","from":null,"to":"100"},{"field":"showOnMenu","from":null,"to":"false"}]', NULL, NULL, NULL),
	(13, 1798885469018027, 'page.created', 'page:12', '7e081502c85f084149e11b22ffb0816cf8d1213301864c03dd2b8b74d89102a2', 8, 'admin', 'admin', 'Quote', 'quote', '127.0.0.1', '[{"field":"title","from":null,"to":"Quote"},{"field":"order","from":null,"to":"100"},{"field":"showOnMenu","from":null,"to":"true"},{"field":"actions","from":null,"to":"read, edit, approve"}]', NULL, NULL, NULL),
	(14, 1798885469018027, 'role.created', 'role:18', '02310edba7c2acba0e1be6530a82db9df60ca127f78f434ba29fda6e299f6f91', 8, 'admin', 'admin', 'BILLING', 'billing', '127.0.0.1', '[{"field":"description","from":null,"to":"BILLING"},{"field":"requireTwoFactor","from":null,"to":"false"}]', NULL, NULL, NULL),
	(15, 1798885469018027, 'role.page_added', 'role:18', '9fe0d09b92a345180f1b53cf9368bb8e34b1bba5a3329a3b8e958334ca4e05ab', 8, 'admin', 'admin', 'BILLING', 'billing', '127.0.0.1', '[{"field":"ListInvoice","from":null,"to":"ACCESS, UPDATE"}]', NULL, NULL, NULL),
	(16, 1798885469018027, 'role.created', 'role:16', '958067ba26d49782073acc54f8e7a1996e7488053bbdd068ef5fbe62c868e990', 8, 'admin', 'admin', 'CHECKS', 'checks', '127.0.0.1', '[{"field":"description","from":null,"to":"CHECKS"},{"field":"requireTwoFactor","from":null,"to":"false"}]', NULL, NULL, NULL),
	(17, 1798885469018027, 'role.page_added', 'role:16', '4ba9a295093a599dc215ad77073ae49fca4368c5055f92dc87a50a48845ea37b', 8, 'admin', 'admin', 'CHECKS', 'checks', '127.0.0.1', '[{"field":"AdminChecks","from":null,"to":"ACCESS"}]', NULL, NULL, NULL),
	(18, 1798885469018027, 'role.created', 'role:15', '2683cc2ea5d9b70cef6254858035d2d07894c1e7713b8e150a65013e995aeb36', 8, 'admin', 'admin', 'GUARDED', 'guarded', '127.0.0.1', '[{"field":"description","from":null,"to":"GUARDED"},{"field":"requireTwoFactor","from":null,"to":"true"}]', NULL, NULL, NULL),
	(19, 1798885469018027, 'role.page_added', 'role:15', 'e7f36061f32f6b8bbd99d3e509a67e5c89a025afda51a649c9f27fe0ccc71b0d', 8, 'admin', 'admin', 'GUARDED', 'guarded', '127.0.0.1', '[{"field":"ListInvoice","from":null,"to":"ACCESS, UPDATE, DELETE, EXPORT, IMPORT"}]', NULL, NULL, NULL),
	(20, 1798885469018027, 'role.created', 'role:17', 'be3cc7ccfff633bb3192845a7093ea6fc9cb7691c956f96cb6f053a2a0b29d6f', 8, 'admin', 'admin', 'HELPDESK', 'helpdesk', '127.0.0.1', '[{"field":"description","from":null,"to":"HELPDESK"},{"field":"requireTwoFactor","from":null,"to":"false"}]', NULL, NULL, NULL),
	(21, 1798885469018027, 'role.page_added', 'role:17', 'a1782f3a5b4472dbebe45c5a813c7a1c30cbbb741e988c0d875c28e25edf71cf', 8, 'admin', 'admin', 'HELPDESK', 'helpdesk', '127.0.0.1', '[{"field":"AdminUsers","from":null,"to":"ACCESS, UPDATE"}]', NULL, NULL, NULL),
	(22, 1798885469018027, 'role.created', 'role:19', '9f874490e12dcefa90ff0040e708f8d85eca6a48fa9445bed2308597efe10d3c', 8, 'admin', 'admin', 'OWNER', 'owner', '127.0.0.1', '[{"field":"description","from":null,"to":"OWNER"},{"field":"requireTwoFactor","from":null,"to":"false"}]', NULL, NULL, NULL),
	(23, 1798885469018027, 'role.page_added', 'role:19', '545ee2b8203341762e7e522fe957d040bf4183465c7d3ed6fbab47b9c2bf6eb4', 8, 'admin', 'admin', 'OWNER', 'owner', '127.0.0.1', '[{"field":"Quote","from":null,"to":"ACCESS, read, edit:own, approve"}]', NULL, NULL, NULL),
	(24, 1798885469018027, 'role.page_added', 'role:19', 'd2b6a8a461026928e7be612c1e9c021b3ef7b602314b8f999910723d7db0054a', 8, 'admin', 'admin', 'OWNER', 'owner', '127.0.0.1', '[{"field":"portero.company","from":null,"to":"ACCESS, members, roles, keys, audit"}]', NULL, NULL, NULL),
	(25, 1798885469018027, 'role.created', 'role:14', '057e181cdc6aa8b09c16b254c1cf94ec6c8fb7ea5e2f632ceb8ad2ef11dbe7d2', 8, 'admin', 'admin', 'SALES', 'sales', '127.0.0.1', '[{"field":"description","from":null,"to":"SALES"},{"field":"requireTwoFactor","from":null,"to":"false"}]', NULL, NULL, NULL),
	(26, 1798885469018027, 'role.page_added', 'role:14', '669082a2e488e4ddbba5249c8ad23738103f7969b6ab6aa121c5f0fc2217786d', 8, 'admin', 'admin', 'SALES', 'sales', '127.0.0.1', '[{"field":"ListCustomer","from":null,"to":"ACCESS, UPDATE, ONLY_OWNER_DATA"}]', NULL, NULL, NULL),
	(27, 1798885469018027, 'role.page_added', 'role:14', 'ed75cca098023905a810f03b3f4021a9a3afdfe7849cb21d12d8a97e9dae3e8c', 8, 'admin', 'admin', 'SALES', 'sales', '127.0.0.1', '[{"field":"ListInvoice","from":null,"to":"ACCESS, EXPORT"}]', NULL, NULL, NULL),
	(28, 1798885469018027, 'role.created', 'role:13', '71132451a15c98b23e4f5015a7edfac61f02219b572a55306c2751ea8ba0189f', 8, 'admin', 'admin', 'STAFF', 'staff', '127.0.0.1', '[{"field":"description","from":null,"to":"STAFF"},{"field":"requireTwoFactor","from":null,"to":"false"}]', NULL, NULL, NULL),
	(29, 1798885469018027, 'role.page_added', 'role:13', 'c5322c6d49755b5627e2fd3b164b1ac07916e2c29fd5cfc23755221f3e6fc9dc', 8, 'admin', 'admin', 'STAFF', 'staff', '127.0.0.1', '[{"field":"Dashboard","from":null,"to":"ACCESS"}]', NULL, NULL, NULL),
	(30, 1798885469018027, 'plan.created', 'plan:20', 'e3979a4e558e56b17a686cac8b655058a066b5590bb0cb9d8c67a8069218ed3f', 8, 'admin', 'admin', 'free', 'free', '127.0.0.1', '[{"field":"withholds","from":null,"to":"Quote:approve"},{"field":"maxMembers","from":null,"to":"5"}]', NULL, NULL, NULL),
	(31, 1798885469030808, 'company.created', 'company:1', 'f7e6ff4fbbcce637d53aeca57748298e906a0c422ee53cb4d6df2366730df0a8', 8, 'admin', 'admin', 'Peña y Hermanos', 'peña y hermanos', '127.0.0.1', '[{"field":"id","from":null,"to":"1"},{"field":"name","from":null,"to":"Peña y Hermanos"},{"field":"shortName","from":null,"to":"Peña"}]', NULL, 1, NULL),
	(32, 1798885469035219, 'agent.created', 'agent:21', '55158fe0ea54438e4914c14fa2891aa63a54c78f4b2d96c59a953243c2087e2b', 8, 'admin', 'admin', 'NORTH', 'north', '127.0.0.1', '[{"field":"name","from":null,"to":"Norte"}]', NULL, NULL, NULL),
	(33, 1798885469038722, 'series.created', 'series:22', '18e16205d654395a7542e2fd851af01f0b638e4ab15bc898b0c66e43e7a48c70', 8, 'admin', 'admin', 'A', 'a', '127.0.0.1', '[{"field":"description","from":null,"to":"General"}]', NULL, NULL, NULL),
	(34, 1798885469041974, 'settings.updated', 'settings', 'ad74b8f780c4b819d569e0a9c2934a215225b29e14148815559c1d371c36ed43', 8, 'admin', 'admin', NULL, NULL, '127.0.0.1', '[{"field":"defaultRole","from":null,"to":"STAFF"},{"field":"defaultLangCode","from":"en_US","to":"es_ES"}]', NULL, NULL, NULL),
	(35, 1798885469048104, 'warehouse.created', 'warehouse:23', '1e634e0d58fd68076b99cce26694a95b822d3cccdd4e45b0508120d0169fe193', 8, 'admin', 'admin', 'MAD', 'mad', '127.0.0.1', '[{"field":"name","from":null,"to":"Madrid"},{"field":"companyId","from":null,"to":"1"}]', NULL, NULL, NULL),
	(36, 1798885469069075, 'user.created', 'user:24', 'e04827bc745f2050c669834662fb914d8ca8b6bc6c1a89374b5b8668ea41ea55', 8, 'admin', 'admin', 'Seller', 'seller', '127.0.0.1', '[{"field":"email","from":null,"to":"ana@example.com"},{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"10"},{"field":"homepage","from":null,"to":"ListCustomer"},{"field":"langCode","from":null,"to":"en-GB"},{"field":"companyId","from":null,"to":"1"},{"field":"warehouse","from":null,"to":"MAD"},{"field":"series","from":null,"to":"A"},{"field":"agent","from":null,"to":"NORTH"},{"field":"roles","from":null,"to":"STAFF"}]', 24, NULL, NULL),
	(37, 1798885469092464, 'user.created', 'user:25', '486dbb95343ff63b919d5a3ae126f0fa08313d1cc6bd9f58760b1f7da785276f', 8, 'admin', 'admin', 'guarded', 'guarded', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"GUARDED, STAFF"}]', 25, NULL, NULL),
	(38, 1798885469115948, 'user.created', 'user:26', '61e2fdc017178c7de006b565eb11e7804f4013faead4c1e2e0ba665ef91afe23', 8, 'admin', 'admin', 'helpdesk', 'helpdesk', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"HELPDESK, STAFF"}]', 26, NULL, NULL),
	(39, 1798885469123730, 'user.created', 'user:27', '0704efbe3a9f5bdfc256c296b76972fa649fa19d0e58acc78fce8d5585450756', 8, 'admin', 'admin', 'service', 'service', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"CHECKS, STAFF"}]', 27, NULL, NULL),
	(40, 1798885469129684, 'user.created', 'user:28', '6980fa19150eadf736d7674a4cd44fd687f13b3eb55a67cf9a310209657baa15', 8, 'admin', 'admin', 'invited', 'invited', '127.0.0.1', '[{"field":"email","from":null,"to":"invited@example.com"},{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"STAFF"}]', 28, NULL, NULL),
	(41, 1798885469149772, 'user.created', 'user:29', 'de0fc9a8adbf73f93c934bcac363b03ca357fa6b82900a42ea2a328b77651933', 8, 'admin', 'admin', 'forgetful', 'forgetful', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"STAFF"}]', 29, NULL, NULL),
	(42, 1798885469171960, 'user.created', 'user:30', '7b1bc125e1ebeaef75daae56dba0852521ac1ebdb395bd5482373cc80337be67', 8, 'admin', 'admin', 'locked', 'locked', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"STAFF"}]', 30, NULL, NULL),
	(43, 1798885469193258, 'user.created', 'user:31', 'aafa909e20f3696d71ebc45e73e2779b9f13b4c61fb11226b71e86825680c4fa', 8, 'admin', 'admin', 'disabled', 'disabled', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"false"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"STAFF"}]', 31, NULL, NULL),
	(44, 1798885469200501, 'user.created', 'user:32', '886c193063a324c488dd2afdf92b894749ff247898630cf98e6bf6d67e871f49', 8, 'admin', 'admin', 'deleted', 'deleted', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"STAFF"}]', 32, NULL, NULL),
	(45, 1798885469228440, 'user.created', 'user:33', '5fab3bef039a73c44a7e3d2082225d5d7b032c5a925349b2e202205ad04cdd53', 8, 'admin', 'admin', 'manager', 'manager', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"companyId","from":null,"to":"1"},{"field":"roles","from":null,"to":"STAFF, BILLING@1, HELPDESK@1"}]', 33, NULL, NULL),
	(46, 1798885469228440, 'company.member_created', '', 'abccd06329031bb14133c015ae3ee8a3d17de15e56b8f4977ea62249485429fe', 8, 'admin', 'admin', 'Peña y Hermanos', 'peña y hermanos', '127.0.0.1', '[{"field":"roles","from":null,"to":"BILLING@1, HELPDESK@1"}]', 33, 1, NULL),
	(72, 1798885469884915, 'login.failed', '', 'f77a0545a331578c7e9c71a1a67913b5d7ecd38d0a19d7fdf03a2e3698f195c7', NULL, NULL, NULL, 'locked', 'locked', '127.0.0.1', '[{"field":"reason","from":null,"to":"wrong password"}]', 30, NULL, NULL),
	(47, 1798885469250656, 'user.created', 'user:34', 'f53a7853d2ece5f1f902507d36c3153e069dcf063d84a2cb12994ebe28a08752', 8, 'admin', 'admin', 'claimer', 'claimer', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"STAFF"}]', 34, NULL, NULL),
	(48, 1798885469271777, 'user.created', 'user:35', '82eed757013b592ca2189f7bca4d88cc4063574b88be90ecf3064780f067a99a', 8, 'admin', 'admin', 'keyholder', 'keyholder', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"STAFF"}]', 35, NULL, NULL),
	(49, 1798885469278457, 'user.deleted', 'user:32', '5b14918a22d2c76403bff94ae4cb8eeea84f6582b18f444ebe77badd6ae35ee0', 8, 'admin', 'admin', 'deleted', 'deleted', '127.0.0.1', '[{"field":"admin","from":"false","to":null},{"field":"enabled","from":"true","to":null},{"field":"level","from":"2","to":null},{"field":"homepage","from":"Dashboard","to":null},{"field":"langCode","from":"es_ES","to":null},{"field":"roles","from":"STAFF","to":null}]', 32, NULL, NULL),
	(52, 1798885469291691, 'user.erased', '', '6129080308b1e84f47e3838df18425118a0edc4c5af15b7186c9cd6be8b88d6f', 8, 'admin', 'admin', NULL, NULL, '127.0.0.1', '[]', 36, NULL, NULL),
	(53, 1798885469325916, 'password.set', 'user:29', 'cb321e776d127e42cb3d21de12ef7e37ceec26fc95eea33bc8bccfe03c0c5453', 8, 'admin', 'admin', 'forgetful', 'forgetful', '127.0.0.1', '[{"field":"mustChange","from":null,"to":"true"}]', 29, NULL, NULL),
	(54, 1798885469334210, 'user.role_added', 'user:24', 'aec8e1aae0576162cd23fc7bfb66a595bcede88eb24b5d2e3c6961e8b8a59adf', 8, 'admin', 'admin', 'Seller', 'seller', '127.0.0.1', '[{"field":"role","from":null,"to":"SALES"},{"field":"expiresAt","from":null,"to":"2027-01-03T10:24:29Z"}]', 24, NULL, NULL),
	(55, 1798885469341156, 'user.role_added', 'user:34', 'ab16bf5906e638fa1be60dbca6ed9cf63d3313124519f9c0c5fa241d39b42aeb', 8, 'admin', 'admin', 'claimer', 'claimer', '127.0.0.1', '[{"field":"role","from":null,"to":"BILLING@1"},{"field":"expiresAt","from":null,"to":"2027-01-03T10:24:29Z"}]', 34, 1, NULL),
	(56, 1798885469350671, 'user.created', 'user:38', '75cfa00682e917e99319d949db88595bdb6386a9301b2df184cff5c506a309c2', 8, 'admin', 'admin', 'imported', 'imported', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"STAFF"}]', 38, NULL, NULL),
	(57, 1798885469350671, 'users.imported', '', '6b023938be535e01045958e892a58491d5558a6615a2cf8db83094189b3bb5dd', 8, 'admin', 'admin', NULL, NULL, '127.0.0.1', '[{"field":"created","from":null,"to":"1"},{"field":"updated","from":null,"to":"0"}]', NULL, NULL, NULL),
	(50, 1798885469286588, 'user.created', 'user:36', 'ee4bef0409c38ab40e06b8645419b1e9794d61cc336cf8bfb570ff549812632b', 8, 'admin', 'admin', NULL, NULL, '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":null},{"field":"langCode","from":null,"to":null},{"field":"name","from":null,"to":null},{"field":"roles","from":null,"to":"STAFF"}]', 36, NULL, '40bae7ff01c29c2456adfe98695f9c481f14be100fa77b923fcfde397e8e15e5'),
	(51, 1798885469291691, 'user.deleted', 'user:36', '936b6cab1d856ce5fb540ecae63601f66ccd6872d0e1098b81ebde8fc19e9bce', 8, 'admin', 'admin', NULL, NULL, '127.0.0.1', '[{"field":"admin","from":"false","to":null},{"field":"enabled","from":"true","to":null},{"field":"level","from":"2","to":null},{"field":"homepage","from":null,"to":null},{"field":"langCode","from":null,"to":null},{"field":"name","from":null,"to":null},{"field":"roles","from":"STAFF","to":null}]', 36, NULL, '232c0a4de11b768e0bce618317f4742654f21bfe4c5602e58cde94916684ea02'),
	(58, 1798885469436244, 'key.rotated', '', '08edd4baf2e42408244ff0e0b42cabae481d8d2b0d6df1ddf7a1f8eca7a7b510', NULL, NULL, NULL, NULL, NULL, NULL, '[{"field":"fingerprint","from":"478563ae44ca","to":"be391ac4b5e0"}]', NULL, NULL, NULL),
	(59, 1798885469585313, 'login.succeeded', 'user:8', '809aea4660c4083b5e40a3bd7261c66d057c8e0a2df160f0a80de0295bd185e2', 8, 'admin', 'admin', 'admin', 'admin', '127.0.0.1', '[{"field":"method","from":null,"to":"password"},{"field":"session","from":null,"to":"1842058720855391937"}]', 8, NULL, NULL),
	(60, 1798885469619191, 'login.succeeded', 'user:24', 'b83e4adab5d55308e16d0a51d50bc56b5acbd1f1ade7a2ae06059a7fa6449b8d', 24, 'Seller', 'seller', 'Seller', 'seller', '127.0.0.1', '[{"field":"method","from":null,"to":"password"},{"field":"session","from":null,"to":"1842058720890024385"}]', 24, NULL, NULL),
	(61, 1798885469646659, 'login.succeeded', 'user:25', '4be5f93de84355ba230da85adae6993f799e36fa77be8b449ed87cf88ba7dce9', 25, 'guarded', 'guarded', 'guarded', 'guarded', '127.0.0.1', '[{"field":"method","from":null,"to":"password"},{"field":"session","from":null,"to":"1842058720918240385"}]', 25, NULL, NULL),
	(62, 1798885469674328, 'login.succeeded', 'user:26', 'eff9d491cf1eb009f1a00b6661c79ec6c3731888ea99b584379ebda05243c412', 26, 'helpdesk', 'helpdesk', 'helpdesk', 'helpdesk', '127.0.0.1', '[{"field":"method","from":null,"to":"password"},{"field":"session","from":null,"to":"1842058720946550081"}]', 26, NULL, NULL),
	(63, 1798885469700555, 'login.succeeded', 'user:29', '60f297adb3275e6cf5a1a3196d0e7509eef2390d3ac0828cc8c24dd14fb14337', 29, 'forgetful', 'forgetful', 'forgetful', 'forgetful', '127.0.0.1', '[{"field":"method","from":null,"to":"password"},{"field":"session","from":null,"to":"1842058720973392641"}]', 29, NULL, NULL),
	(64, 1798885469729513, 'two_factor.setup_begun', 'user:25', 'ab27f0f42149e526dd43049eb17d20e0a3ecc74bef5dba30a4f5618b39c755c9', 25, 'guarded', 'guarded', 'guarded', 'guarded', '127.0.0.1', '[]', 25, NULL, NULL),
	(65, 1798885469752979, 'two_factor.enabled', 'user:25', '0b7ebbb6b9511e1206e89bc721bb4847149da472fbca7c5e4c92f7747ca78c33', 25, 'guarded', 'guarded', 'guarded', 'guarded', '127.0.0.1', '[]', 25, NULL, NULL),
	(66, 1798885469775702, 'login.challenged', 'user:25', '32f9b1841e709f17ca3091dd43990971608c0bc2364298d9a221dfe5a803e94b', 25, 'guarded', 'guarded', 'guarded', 'guarded', '127.0.0.1', '[]', 25, NULL, NULL),
	(67, 1798885469787322, 'two_factor.recovery_code_used', 'user:25', '1214baf4e7778b154f263c61cdca52519e747817e3a46171faf504266014ffc2', 25, 'guarded', 'guarded', 'guarded', 'guarded', '127.0.0.1', '[{"field":"codesLeft","from":null,"to":"9"}]', 25, NULL, NULL),
	(68, 1798885469787322, 'login.succeeded', 'user:25', '039152fc98eeea024a4bd93906a7ba9f1c662c4d2c9f6ce1110b50d8663097e1', 25, 'guarded', 'guarded', 'guarded', 'guarded', '127.0.0.1', '[{"field":"method","from":null,"to":"password and recovery code"},{"field":"session","from":null,"to":"1842058721062222977"}]', 25, NULL, NULL),
	(69, 1798885469813253, 'login.failed', '', '0aefc91440db26fe5892eae2a0542e80a8f705110ae4c9819bde3aacf1465902', NULL, NULL, NULL, 'locked', 'locked', '127.0.0.1', '[{"field":"reason","from":null,"to":"wrong password"}]', 30, NULL, NULL),
	(70, 1798885469837516, 'login.failed', '', '4fefadbeebc7e96eb374f96b38bbc60b52c3e0770ea85dd301d8dfa8e5e26b18', NULL, NULL, NULL, 'locked', 'locked', '127.0.0.1', '[{"field":"reason","from":null,"to":"wrong password"}]', 30, NULL, NULL),
	(71, 1798885469861091, 'login.failed', '', 'cca916a3753c942213df1db18a1dbf853f06b5c7fbfb92c002a4f5c67f63ce79', NULL, NULL, NULL, 'locked', 'locked', '127.0.0.1', '[{"field":"reason","from":null,"to":"wrong password"}]', 30, NULL, NULL),
	(73, 1798885469908723, 'login.failed', '', '33683a77891a05ccb4b015136397b3829225545821db7d4692572a6a86fa144e', NULL, NULL, NULL, 'locked', 'locked', '127.0.0.1', '[{"field":"reason","from":null,"to":"wrong password"}]', 30, NULL, NULL),
	(74, 1798885469933115, 'login.failed', '', '80329c8160e9cac7137c479fc6d64605465d2302553c7aac8f555929829e787b', NULL, NULL, NULL, 'locked', 'locked', '127.0.0.1', '[{"field":"reason","from":null,"to":"wrong password"}]', 30, NULL, NULL),
	(76, 1798885469965108, 'login.challenged', 'user:25', '17bed82e626fca210edd8f12bc9b4175f524b493d5ea3fbd6b69ad066da0f6e0', 25, 'guarded', 'guarded', 'guarded', 'guarded', '127.0.0.1', '[]', 25, NULL, NULL),
	(85, 1798885470184095, 'login.succeeded', 'user:34', 'fffdf16b859dfae3546f1b394775f075cf833bab2ad4b11c8d7d21cf161b33fb', 34, 'claimer', 'claimer', 'claimer', 'claimer', '127.0.0.1', '[{"field":"method","from":null,"to":"password"},{"field":"session","from":null,"to":"1842058721468527553"}]', 34, NULL, NULL),
	(88, 1798885470299871, 'login.succeeded', 'user:33', '88d692d9ae76b1606412c71d4881dfb7aea80d384a38516ad2da539fc7d56959', 33, 'manager', 'manager', 'manager', 'manager', '127.0.0.1', '[{"field":"method","from":null,"to":"password"},{"field":"session","from":null,"to":"1842058721587066241"}]', 33, NULL, NULL),
	(94, 1798885470618748, 'login.succeeded', 'user:35', '82dc655394f48c175df1f09ef8fbf2e630566386ba9260c49a154b4d2dc9e871', 35, 'keyholder', 'keyholder', 'keyholder', 'keyholder', '127.0.0.1', '[{"field":"method","from":null,"to":"password"},{"field":"session","from":null,"to":"1842058721913568961"}]', 35, NULL, NULL),
	(75, 1798885469943843, 'api_key.created', 'user:27', 'ac65f6576c4bef59fec6b4f7f26df557b5c39e8c2680a8489dfb979258df709e', 8, 'admin', 'admin', 'service', 'service', '127.0.0.1', '[{"field":"id","from":null,"to":"40"},{"field":"name","from":null,"to":"Billing"},{"field":"expiresAt","from":null,"to":"2027-01-04T10:24:29Z"}]', 27, NULL, NULL),
	(77, 1798885469976186, 'password.link_created', 'user:28', '3403084de0dc2f6aa6eb9f75e7e94c3a9836073b62af8bf649902fc7e6cf9623', 26, 'helpdesk', 'helpdesk', 'invited', 'invited', '127.0.0.1', '[{"field":"expiresAt","from":null,"to":"2027-01-09T10:24:29.976186Z"}]', 28, NULL, NULL),
	(78, 1798885469982837, 'password.link_created', 'user:29', '7df5395a3b9d0ab4098a16e1f411a25a9ddd3dbac33af62c8e543e259e4d56cd', 8, 'admin', 'admin', 'forgetful', 'forgetful', '127.0.0.1', '[{"field":"expiresAt","from":null,"to":"2027-01-02T11:24:29.982837Z"}]', 29, NULL, NULL),
	(79, 1798885469988296, 'settings.updated', 'settings', '3aa6e914f57364801d55acd9ff30b7528c252e35be2d5c82c0192606c97b8a4e', 8, 'admin', 'admin', NULL, NULL, '127.0.0.1', '[{"field":"allowSignUp","from":"false","to":"true"},{"field":"signUpDomains","from":null,"to":"example.com"},{"field":"allowAccountDeletion","from":"false","to":"true"},{"field":"refuseCommonPasswords","from":"false","to":"true"}]', NULL, NULL, NULL),
	(80, 1798885470136669, 'user.created', 'user:41', '6de744313adb446319179ee26de6f889c783ef01ed37509b2ded8e2ceaf11edb', 41, 'joined', 'joined', 'joined', 'joined', '127.0.0.1', '[{"field":"email","from":null,"to":"spentsignup@example.com"},{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"name","from":null,"to":"Zoë Ñúñez 𠮷"},{"field":"emailVerified","from":null,"to":"true"},{"field":"roles","from":null,"to":"STAFF"}]', 41, NULL, NULL),
	(81, 1798885470136669, 'user.signed_up', 'user:41', '5379aeb2090a61dcf155c9a4e431cfa0e4eef9e53d2a9dc115748beaef954890', 41, 'joined', 'joined', 'joined', 'joined', '127.0.0.1', '[]', 41, NULL, NULL),
	(82, 1798885470136669, 'login.succeeded', 'user:41', '68769f61b0ebb94d7ef385304aaa5ccc7311e6e83220886ea28a1126610b9aa9', 41, 'joined', 'joined', 'joined', 'joined', '127.0.0.1', '[{"field":"method","from":null,"to":"sign-up"},{"field":"session","from":null,"to":"42"}]', 41, NULL, NULL),
	(83, 1798885470154749, 'user.preferences_updated', '', '934b76969a6deddb942dbccae8f3cc944660fdaed8cc0b78ceae9d92bc70859f', 41, 'joined', 'joined', 'joined', 'joined', '127.0.0.1', '[]', 41, NULL, NULL),
	(84, 1798885470161940, 'user.metadata_updated', '', 'f7984ab70bf7a7118c91e9bcd41f644461f6f6067ff68fa052752f6b1a9e58ca', 8, 'admin', 'admin', 'joined', 'joined', '127.0.0.1', '[]', 41, NULL, NULL),
	(86, 1798885470213453, 'user.updated', 'user:34', '1992e9eff024c6d8c51c7b4638856b0cb9dd853709e5f5eacbf3e8e4bf4c564d', 34, 'claimer', 'claimer', 'claimer', 'claimer', '127.0.0.1', '[{"field":"email","from":null,"to":"claimed@example.com"}]', 34, NULL, NULL),
	(87, 1798885470223934, 'email.verification_requested', 'user:34', '53d344fcc53477e6ecc7b559646df583097c8506befb8310a684954bad827cec', 34, 'claimer', 'claimer', 'claimer', 'claimer', '127.0.0.1', '[{"field":"email","from":null,"to":"claimed@example.com"}]', 34, NULL, NULL),
	(89, 1798885470311257, 'invitation.created', '', '7bafeb29eb5da6dda789bfe45d11feda228c0bba0661135af1d58eb158b36bf0', 33, 'manager', 'manager', 'guest@example.com', 'guest@example.com', '127.0.0.1', '[{"field":"id","from":null,"to":"46"},{"field":"invitedBy","from":null,"to":"manager"},{"field":"companyId","from":null,"to":"1"},{"field":"roles","from":null,"to":"BILLING@1"}]', NULL, 1, NULL),
	(90, 1798885470383425, 'email.verification_requested', 'user:41', '9ffa50ffbd399bce5898e25ad212fe3e5a866a7a78d219f32dc3c983146a4e8d', 41, 'joined', 'joined', 'joined', 'joined', '127.0.0.1', '[{"field":"email","from":null,"to":"moved@example.com"}]', 41, NULL, NULL),
	(91, 1798885470440018, 'invitation.created', '', 'ceeda5835b60e27fa423f4c7fd963ed97bf48bd5e135ca6a9958e498235814ee', 33, 'manager', 'manager', 'later@example.com', 'later@example.com', '127.0.0.1', '[{"field":"id","from":null,"to":"52"},{"field":"invitedBy","from":null,"to":"manager"},{"field":"companyId","from":null,"to":"1"},{"field":"roles","from":null,"to":"BILLING@1"}]', NULL, 1, NULL),
	(92, 1798885470588718, 'user.created', 'user:56', 'aae85ac95c22cf68eef9fb25f4b2c2dabb1a091305f80c081a16a5fb3dbbc339', 33, 'manager', 'manager', 'prepared', 'prepared', '127.0.0.1', '[{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"companyId","from":null,"to":"1"},{"field":"roles","from":null,"to":"STAFF"}]', 56, NULL, NULL),
	(93, 1798885470596972, 'password.link_created', 'user:56', '9a5a4250b1b0460a0f35cec9a346fe1a3b1c2144337582a5bbc8cbe900992a5a', 8, 'admin', 'admin', 'prepared', 'prepared', '127.0.0.1', '[{"field":"expiresAt","from":null,"to":"2027-01-02T11:24:30.596972Z"},{"field":"cleanStart","from":null,"to":"true"}]', 56, NULL, NULL),
	(95, 1798885470633972, 'passkey.added', 'user:35', 'b7950fbb95ee8a3e5911eee1ea27b1aa4ec40df3b1943eab047637deeda31f3a', 35, 'keyholder', 'keyholder', 'keyholder', 'keyholder', '127.0.0.1', '[{"field":"id","from":null,"to":"57"},{"field":"name","from":null,"to":"Portátil"}]', 35, NULL, NULL),
	(96, 1798885470644098, 'provider.created', '', '0a836120ff7ba84dfd282ba97fd2191cea349c798b8b2d656bb5b981d998d405', 8, 'admin', 'admin', 'id', 'id', '127.0.0.1', '[{"field":"name","from":null,"to":"Identidad"},{"field":"kind","from":null,"to":"OIDC"},{"field":"issuer","from":null,"to":"http://127.0.0.1:46525"},{"field":"clientId","from":null,"to":"portero-client"},{"field":"createUsers","from":null,"to":"true"},{"field":"allowedDomains","from":null,"to":"example.com"},{"field":"groupsClaim","from":null,"to":"teams"},{"field":"roleMappings","from":null,"to":"billing = BILLING@1, safe = GUARDED"},{"field":"trustSecondFactor","from":null,"to":"true"},{"field":"clientSecret","from":null,"to":"set"}]', NULL, NULL, NULL),
	(97, 1798885470675766, 'user.created', 'user:59', 'ff488381805499e67ec73372c0ea0d3de2cb02ae9f1263b23d019a5df9002f1d', 59, 'ida-08486', 'ida-08486', 'ida-08486', 'ida-08486', '127.0.0.1', '[{"field":"email","from":null,"to":"ida@example.com"},{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"name","from":null,"to":"Ida"},{"field":"roles","from":null,"to":"STAFF"}]', 59, NULL, NULL),
	(98, 1798885470675766, 'identity.linked', 'user:59', '290258be87b94b36a35d54dee647aa201979e1878a9e5f94e686d52ec74f7466', 59, 'ida-08486', 'ida-08486', 'ida-08486', 'ida-08486', '127.0.0.1', '[{"field":"provider","from":null,"to":"id"},{"field":"issuer","from":null,"to":"http://127.0.0.1:46525"},{"field":"subject","from":null,"to":"ida-1"}]', 59, NULL, NULL),
	(99, 1798885470675766, 'user.role_added', 'user:59', '36dc8ed277a141d9be8c2e218d704766cf2daace6c0b910170b2b66d73955431', 59, 'ida-08486', 'ida-08486', 'ida-08486', 'ida-08486', '127.0.0.1', '[{"field":"role","from":null,"to":"GUARDED"}]', 59, NULL, NULL),
	(100, 1798885470675766, 'user.role_added', 'user:59', 'd49c23efcd2aa49dd376231a8973217ab2c9124ea644a727b3be2e4c9611e9cd', 59, 'ida-08486', 'ida-08486', 'ida-08486', 'ida-08486', '127.0.0.1', '[{"field":"role","from":null,"to":"BILLING@1"}]', 59, 1, NULL);
INSERT INTO public.portero_events VALUES
	(101, 1798885470675766, 'identity.roles_mapped', 'user:59', 'efdf39a0802b23167d3d944eb612ec6c2ae2c57215d325927de3da96fc089133', 59, 'ida-08486', 'ida-08486', 'ida-08486', 'ida-08486', '127.0.0.1', '[{"field":"provider","from":null,"to":"id"}]', 59, NULL, NULL),
	(102, 1798885470675766, 'login.succeeded', 'user:59', 'f64408cfa2fef25e8e9eacdc8b7ad4400aff252c9f27c05754bfae06efc8329d', 59, 'ida-08486', 'ida-08486', 'ida-08486', 'ida-08486', '127.0.0.1', '[{"field":"method","from":null,"to":"trusted provider"},{"field":"session","from":null,"to":"61"},{"field":"provider","from":null,"to":"id"}]', 59, NULL, NULL),
	(103, 1798885470689830, 'settings.updated', 'settings', '6a0a71110b03c21cf5bff068e22b365f20a966a181ec8ae5a6c049026cf8cbe7', 8, 'admin', 'admin', NULL, NULL, '127.0.0.1', '[{"field":"eraseDeletedAccounts","from":"false","to":"true"},{"field":"companyCreatorRole","from":null,"to":"OWNER"},{"field":"allowUserKeys","from":"false","to":"true"},{"field":"allowLoginCodes","from":"false","to":"true"},{"field":"appName","from":null,"to":"Pinned"},{"field":"logo","from":null,"to":"220f38c3bcb5147e"},{"field":"color","from":null,"to":"#5b3df5"},{"field":"defaultPlan","from":null,"to":"free"}]', NULL, NULL, NULL),
	(104, 1798885470723291, 'user.created', 'user:62', 'e3d30a4ca5a364508b8fb0061eeb6375709b86c71e8faa83eae53abbc1ec7db3', 8, 'admin', 'admin', 'founder', 'founder', '127.0.0.1', '[{"field":"email","from":null,"to":"founder@example.com"},{"field":"admin","from":null,"to":"false"},{"field":"enabled","from":null,"to":"true"},{"field":"level","from":null,"to":"2"},{"field":"homepage","from":null,"to":"Dashboard"},{"field":"langCode","from":null,"to":"es_ES"},{"field":"roles","from":null,"to":"STAFF"}]', 62, NULL, NULL),
	(105, 1798885470747503, 'login.succeeded', 'user:62', 'f68f628f8c534d05829fd3efbd2204bbf9c6fca500f32522aee57cf5da2f79e6', 62, 'founder', 'founder', 'founder', 'founder', '127.0.0.1', '[{"field":"method","from":null,"to":"password"},{"field":"session","from":null,"to":"1842058722045443841"}]', 62, NULL, NULL),
	(106, 1798885470763594, 'company.created', 'company:2', '60cfb4da683fab62267112fc2e46b647da05a7c5155809437b60a2c1e232e17d', 62, 'founder', 'founder', 'Self Made', 'self made', '127.0.0.1', '[{"field":"id","from":null,"to":"2"},{"field":"name","from":null,"to":"Self Made"},{"field":"slug","from":null,"to":"self-made"},{"field":"plan","from":null,"to":"free"}]', NULL, 2, NULL),
	(107, 1798885470763594, 'user.role_added', 'user:62', '06ec741c8a3d13ba482c5b73ee9f01ec46ac61d3a7bdc79b257767a011bd3061', 62, 'founder', 'founder', 'founder', 'founder', '127.0.0.1', '[{"field":"role","from":null,"to":"OWNER@2"}]', 62, 2, NULL),
	(108, 1798885470778005, 'role.created', 'role:63', '569a761b79399aab047c693e92fb95c2cd5adfa97c454633fa72820030478374', 62, 'founder', 'founder', 'c2:63', 'c2:63', '127.0.0.1', '[{"field":"description","from":null,"to":"Reader"},{"field":"requireTwoFactor","from":null,"to":"false"},{"field":"companyId","from":null,"to":"2"}]', NULL, 2, NULL),
	(109, 1798885470778005, 'role.page_added', 'role:63', 'ad6ca5042a6c0be1ed3bae3676c20aa6723e7b7607527afa3a7e68671d1a48c1', 62, 'founder', 'founder', 'c2:63', 'c2:63', '127.0.0.1', '[{"field":"Quote","from":null,"to":"ACCESS, read"}]', NULL, 2, NULL),
	(110, 1798885470789070, 'company.metadata_updated', '', '87181db25fff39c63f49661224155c72ae3ee64cc485c2b55829c9e7938aa9ee', 8, 'admin', 'admin', 'Self Made', 'self made', '127.0.0.1', '[{"field":"id","from":null,"to":"2"}]', NULL, 2, NULL),
	(111, 1798885470796167, 'api_key.created', 'user:62', '02126b9ae966c7bef40739c02638229e62657f1b9239e53c70654fea097795c7', 62, 'founder', 'founder', 'founder', 'founder', '127.0.0.1', '[{"field":"id","from":null,"to":"64"},{"field":"name","from":null,"to":"Reports"},{"field":"rights","from":null,"to":"Quote:read"},{"field":"companyId","from":null,"to":"2"}]', 62, NULL, NULL),
	(112, 1798885470805893, 'company_key.created', '', '8959a03c1d3d5ac44c9f370303f06de6d3239138484b752da0226c568abccf27', 62, 'founder', 'founder', 'Self Made', 'self made', '127.0.0.1', '[{"field":"id","from":null,"to":"67"},{"field":"name","from":null,"to":"Reports"},{"field":"rights","from":null,"to":"Quote:read"},{"field":"companyId","from":null,"to":"2"}]', NULL, 2, NULL),
	(113, 1798885470813001, 'impersonation.started', 'user:8', '8acd15401e9fbd37bdac8f215d8d17be5dfeefe80f91066962c716f107b2e66c', 8, 'admin', 'admin', 'founder', 'founder', '127.0.0.1', '[{"field":"userId","from":null,"to":"62"},{"field":"reason","from":null,"to":"A ticket"}]', 62, NULL, NULL),
	(114, 1798885470820100, 'webhook.created', '', 'a51d47c7c4efcdbf67dc08f4141144c22b6f33a448afeddb6b4d108785b85f77', 8, 'admin', 'admin', 'localhost', 'localhost', '127.0.0.1', '[{"field":"id","from":null,"to":"71"},{"field":"origin","from":null,"to":"https://localhost"},{"field":"actions","from":null,"to":"user."},{"field":"enabled","from":null,"to":"false"}]', NULL, NULL, NULL),
	(115, 1798885470825786, 'webhook.secret_replaced', '', 'dcad8b3553255e35f778b8cebc5a7f47ae13cfc787d6477a20c3982ef6fe386b', 8, 'admin', 'admin', 'localhost', 'localhost', '127.0.0.1', '[{"field":"id","from":null,"to":"71"},{"field":"overlap","from":null,"to":"true"}]', NULL, NULL, NULL);
INSERT INTO public.portero_grants VALUES
	(18, 11, true, false, false, false, false, NULL),
	(16, 5, false, false, false, false, false, NULL),
	(15, 11, true, true, true, true, false, NULL),
	(17, 3, true, false, false, false, false, NULL),
	(19, 12, false, false, false, false, false, '0 1:own 2'),
	(19, 4503599627370496, false, false, false, false, false, '0 1 2 3'),
	(14, 10, true, false, false, false, true, NULL),
	(14, 11, false, false, true, false, false, NULL),
	(13, 2, false, false, false, false, false, NULL);
INSERT INTO public.portero_head VALUES
	(2, 115, 0, 71, 2, '7de7f849f3e90852f25831de249f75b40aec6780182bb17fbeec9fdd416c4438', '', '7869568444293950b4f2a9565e6986e991816c2496f78ea309c34196b5fb03a0', 'BE391AC4B5E042D56220E8A7592421A1C21D1C949FB215405781841234D102E8', 'UFGnXT4ZzI8fcdW0I/tozvrqYNi/G2BnRo2kX3KiWaBRwXdPZYgmne8Zm2o6cA+7aSD21Mo7qNjG7WmQeIQJVAshkzlefMWNxM8hJXbs+cM=');
INSERT INTO public.portero_identities VALUES
	(60, 59, 1798885470675766, 1798885470675766, '242632d7208e923742f3eec01d4c3ede63d53f5aad78af4be3088301ec365e36', 'http://127.0.0.1:46525', 'ida-1', 'ida@example.com', '[[null,15],[1,18]]', false, 'ida@example.com', 'ida@example.com');
INSERT INTO public.portero_invitations VALUES
	(46, 33, 1798885470311257, 1799490270311257, 1, '39f0453c654532adbc49e80f5307f61c45da5335d6b7b7108ebba81ee50df7db', 'guest@example.com', 'es_ES', '18', NULL, false, false, false),
	(52, 33, 1798885470440018, 1799490270440018, 1, '79bc67fa64808dbff5da395041b38e23fd6eb8e29c4c1aab45662c897db8c5cd', 'later@example.com', 'es_ES', '18', NULL, true, false, false);
INSERT INTO public.portero_jobs VALUES
	(55, 1798885471448346, 1799490270440018, 1, 'mail', 'mail of company 1', 'Zs9PkDWCsQae1cKtsSFYiAY+qnxBTxIHBAteAmunKfOxL/oG35qbzxecOUgyrYusVNvF/l/i5B11touAYP/7WFGljVKCzWmF9Xx19WVcqjEAfMMx5fFPG2UyOuTknbk6f5xgyWN1H3q3hQWGC8xPUA7X+yeT1EQKhOWrfPqakL1ya1n+YTpumZ2kFFAvNJsb/lH0l1DdCGGXpQvhNXG+1oZrWC9LPNRi2ghZp+xIDtAkFvAhwl/+hv1598yFKbaskVQUce5lCFP0aAeNghAe5VOMA7ti6KJTJCr0PbM2gT1WG1PsRg8K7sXL6/FUAw4V+O7Ub0R4ob8MKj48izZfJTVia+A/hWAwIEp9JreCuoUCni7JyPcThv+4PJz0t7SETRo66WkCtiNUb0mITair/BuXF47AJkXKAl+/AtjwkQVF1vOp8CPpJnpe72lvU4zy8sVobCJ6XmM3sSmcpSRnvM6XB7P2nMhNgvmC8dWC+NuZU6i+9AovLP/vrYD3QkzrWqKr3HBf5NdcfyRtzeHbBOwWeuvKrchYZ2Wa00yBnNp1pHsGTuvDcEPO8oLxCbf0fA7PTHnA4xccJRlLTkaGuWRT/P8aUX02e4S8MP7eKFDSKzKE4t949Tiee+SADx92qg73LsrCgRAFM6GhO7Z+CHA3LjB7FeCG+ajD9xu9eSOhTbmcMAs2CBnCTTMyLieQck8ojdGEvD+EoL+7sMIiaPq+/bAm2T0tA80rnlJgBdRYWKE5BouQ1+FUbqnoqpWg3pRz');
INSERT INTO public.portero_memberships VALUES
	(25, 13, NULL),
	(25, 15, NULL),
	(26, 13, NULL),
	(26, 17, NULL),
	(27, 13, NULL),
	(27, 16, NULL),
	(28, 13, NULL),
	(29, 13, NULL),
	(30, 13, NULL),
	(31, 13, NULL),
	(33, 13, NULL),
	(35, 13, NULL),
	(24, 13, NULL),
	(24, 14, 1798971869000000),
	(34, 13, NULL),
	(38, 13, NULL),
	(41, 13, NULL),
	(56, 13, NULL),
	(59, 13, NULL),
	(59, 15, NULL),
	(62, 13, NULL);
INSERT INTO public.portero_migrations VALUES
	('m0001_initial', 1798885468),
	('m0002_retired_keys', 1798885468),
	('m0003_user_references', 1798885468),
	('m0004_accounts', 1798885468),
	('m0005_companies', 1798885468),
	('m0006_invitations', 1798885468),
	('m0007_passkeys', 1798885468),
	('m0008_providers', 1798885468),
	('m0009_signing_keys', 1798885468),
	('m0010_jobs', 1798885468),
	('m0011_second_factors', 1798885468),
	('m0012_exposure', 1798885468),
	('m0013_spare_invitations', 1798885468),
	('m0014_invitation_mail', 1798885468),
	('m0015_event_indexes', 1798885468),
	('m0016_actions', 1798885468),
	('m0017_own_companies', 1798885468),
	('m0018_narrow_credentials', 1798885468),
	('m0019_codes_and_brand', 1798885468),
	('m0020_events', 1798885468),
	('m0021_apple_and_addresses', 1798885468),
	('m0022_visitors', 1798885468);
INSERT INTO public.portero_pages VALUES
	(4503599627370496, 'portero.company', 'portero.company', 'Company', NULL, NULL, NULL, 100, false, NULL),
	(4503599627370497, 'portero.support', 'portero.support', 'Support', NULL, NULL, NULL, 100, false, NULL),
	(7, 'AdminAudit', 'adminaudit', 'Audit', 'admin', NULL, NULL, 100, true, NULL),
	(5, 'AdminChecks', 'adminchecks', 'Checks', 'admin', NULL, NULL, 100, true, NULL),
	(6, 'AdminCompanies', 'admincompanies', 'Companies', 'admin', NULL, NULL, 100, true, NULL),
	(4, 'AdminRoles', 'adminroles', 'Roles', 'admin', NULL, NULL, 100, true, NULL),
	(3, 'AdminUsers', 'adminusers', 'Users', 'admin', NULL, NULL, 100, true, NULL),
	(2, 'Dashboard', 'dashboard', 'Dashboard', NULL, NULL, NULL, 100, true, NULL),
	(1, 'Wizard', 'wizard', 'Wizard', NULL, NULL, NULL, 100, true, NULL),
	(10, 'ListCustomer', 'listcustomer', 'Clientes de España 🇪🇸', 'sales', 'people', 'users', 10, true, NULL),
	(11, 'ListInvoice', 'listinvoice', 'ListInvoice', NULL, NULL, NULL, 100, false, NULL),
	(12, 'Quote', 'quote', 'Quote', NULL, NULL, NULL, 100, true, '0:read 1:edit 2:approve');
INSERT INTO public.portero_passkeys VALUES
	(57, 35, 5, 1798885470633972, NULL, '718914e50a9d9c5d6c62fd4e6122a7c45cab154cc138f02a9c13adc0c5cd0a98', 'TQzkDpKG4P60PRylucT_85575YVBTJSSxzXKSFm4Jao', 'Portátil', 'localhost', 'dGhlIHBpbm5lZCBwYXNza2V5', 'pAEBAycgBiFYIOpKbGPinFIKvvVQexMuxfmVR3auvr57kkIe6mkURtIs');
INSERT INTO public.portero_plans VALUES
	(20, 'free', '12 0 2', 5);
INSERT INTO public.portero_providers VALUES
	(58, 'id', 'id', 'OIDC', 'Identidad', 'http://127.0.0.1:46525', 'portero-client', 'teams', true, true, 'example.com', '[{"group":"billing","role":18,"company":1},{"group":"safe","role":15,"company":null}]', 'Sukn4H8ArHynFAkUpStBh+jSE1cgk0ka+F0sW8le3ujnMwY2W4L/00FQEdlic8XMKoA+tZQZXjJyyKze6g==', NULL, NULL);
INSERT INTO public.portero_roles VALUES
	(18, 'BILLING', 'billing', 'BILLING', false, NULL, NULL),
	(16, 'CHECKS', 'checks', 'CHECKS', false, NULL, NULL),
	(15, 'GUARDED', 'guarded', 'GUARDED', true, NULL, NULL),
	(17, 'HELPDESK', 'helpdesk', 'HELPDESK', false, NULL, NULL),
	(19, 'OWNER', 'owner', 'OWNER', false, NULL, NULL),
	(14, 'SALES', 'sales', 'SALES', false, NULL, NULL),
	(13, 'STAFF', 'staff', 'STAFF', false, NULL, NULL),
	(63, 'c2:63', 'c2:63', 'Reader', false, 2, '12 1 0');
INSERT INTO public.portero_series VALUES
	(22, 'A', 'a', 'General');
INSERT INTO public.portero_settings VALUES
	(1, 13, 'Dashboard', 'es_ES', false, true, 'example.com', true, true, 19, 3, 20, NULL, true, true, 'Pinned', 'R0lGODlhIHBpbm5lZA==', '#5b3df5', true);
INSERT INTO public.portero_signing_keys VALUES
	(9, 1798885469436244, '{"alg":"ES256","crv":"P-256","kid":"pUJELcfJrQGB0Q9CymZJuGn6B_dKVBTSKLV9Us9DwTU","kty":"EC","use":"sig","x":"6MRqI06lLcDvQkXlco7v8zIQa8rtTt9p0edsa2sReZA","y":"z_IQ8xa97mmBeDZXVEL1w1YuRWqgihOdJu0J4tmtphE"}', NULL),
	(39, NULL, '{"alg":"ES256","crv":"P-256","kid":"_dfOi1cV2GLfMnlDO-RE6OeRGwZb3n3wuXZZJMfSRfI","kty":"EC","use":"sig","x":"2_sLQL7why4nTvR84ByWDEHvMVTGNmDJB8KoolFSPR8","y":"aaUX_pI5tkB_FINuyq1M4UPARJFc8eY-mAdetZMY6ms"}', 'aXimUOfAPYkccKpzB5Ge9Qru6G60bmUCq147OacpvkHS/12Eyjjw7UNxrVJpxBAgBGPqHWq/ISPLhuTE1o69tgQztcdd3UXpfjri6MbgFVxFTdCG6pABZ+OtHHEfmHAVowo51+lKrSi1/zK2luZ3oKlY6z/l06s7KHsmbIJLVlclxB4XzV4v6uMgTKFxbKt2HY64shTobcXUDCqs53bkS1bJlfhwPhx0fh4hfHtKoX5spQ==');
INSERT INTO public.portero_spent_tokens VALUES
	('6e336a361f642a897d0f4009d50f5a4027fe86a2aef84784f9dc6f1e7773fcb8', 1798971930136669),
	('9f680e824f200d8acb44943e96eab6d96c31b25fc8f614047905a1744badbb96', 1798885830633972),
	('7b96bcadcd4922670b4460846c9d8dae1d773fc9624c7a99b61c891b4a05c82f', 1798886250675766);
INSERT INTO public.portero_tickets VALUES
	('831b3e8325b63957042d61f6940fc3afee689a59a0be7645987e91d7080f050a', 'challenge', 25, 1798885769965108, NULL, NULL, NULL),
	('ee32eb132d2c07a89dfe3418fecfcfea4e07b6758ba1c770c903188ae9207bdf', 'reset', 28, 1799490269976186, 26, NULL, NULL),
	('ad219b1862152dc3b6fcfabc1060839fd8b493745f79fc258859849b01e5dd98', 'reset', 29, 1798889069982837, 8, NULL, NULL),
	('5bce48e41536716fb81a74d5bbbc24f8f0c3496075f43b66f7e2b279b9f8f148', 'verification', 34, 1798971870223934, NULL, 'claimed@example.com', NULL),
	('e5969fc812d24ebf128da0fa9ee8e9b940d3f5d5f076f22a5600dae132461731', 'email change', 41, 1798971870383425, NULL, 'moved@example.com', NULL),
	('5b204e8666d880991ddbdd87536d4cf34cc4e8a1e4ca4841c959a22ff5497d33', 'clean start', 56, 1798889070596972, 8, NULL, NULL);
INSERT INTO public.portero_user_data VALUES
	(41, 'preferences', '{"theme":"dark"}'),
	(41, 'metadata', '{"plan":"pro","seats":[1,2.5,null]}');
INSERT INTO public.portero_users VALUES
	(27, 'service', 'service', '', false, true, false, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, NULL, NULL, '', 0, 1798885469123730, 0, NULL, NULL, NULL, NULL, NULL, false, false, NULL, 27, NULL, false),
	(30, 'locked', 'locked', '', false, true, false, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$IcQluYQC73atDUvV6IZxxg$n8bfxN2/fWQ8tkZtzAXyhEgOwZxEUrgEZm40HDUL55Y', NULL, '', 0, 1798885469171960, 0, NULL, NULL, NULL, NULL, NULL, false, false, NULL, 30, NULL, false),
	(31, 'disabled', 'disabled', '', false, false, false, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$k6GaS0QBl8WmN6wpvsLDLQ$0U8Ot2k/w9rhzC6y8/XzAyMHvbHlx1DTpJ8ISwZ2eZM', NULL, '', 0, 1798885469193258, 0, NULL, NULL, NULL, NULL, NULL, false, false, NULL, 31, NULL, false),
	(25, 'guarded', 'guarded', '', false, true, false, true, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$EYp6rhwBVIgZrpJm++fupw$UDYW2vrLkZYcjxwQpgJZ9ynVnAvdm6b5P8NGkWtXb8Q', 'AUHEuIlavoXY2bm9ijLxSvh6NCUtiD2yHG9owuTVzBgusfyYtRpgt2aMQShSWfDRUYGh/Ib7WUznamzE', 'df298b6c5a0a369c717fccc323a86a2491f23b9c5ee30446eb6a16e69bd5b121 1b1c1825c32835529276bd886a11b0c1072c4cdc0b58e57cb263fad6644851b3 8b49618cc00686e63c8b0a57c48bbcc733ec8266da891f340584e9ab839d73bb 09c8238a609ddd7952fb6d965f620b8328e0d651e10da07202645b0c7b8602a8 64985c9cae1c8b9072de8f10deaf2db964bb35df4bb7a040c621cb0660bc3542 759ef603ed5ef57dd0c5f7b3f0351d47225f4ec9e5c837a34f603e63aa9a87c4 67009281f50f27aad4762bddbdf81b3ff1c109f58de818dfeda9f83dedacb7c6 30869ccbbd1c2488ec227f511518711b12ec98b67a670a6dc9866cdd562c9d7c 224da9f561c52b9035f0ebc91b2ab517a9cc8e000c3af898981d09514ef2131c', 59962848, 1798885469092464, 1798885469787322, '127.0.0.1', 'pin', NULL, NULL, NULL, false, false, NULL, 25, NULL, false),
	(28, 'invited', 'invited', 'invited@example.com', false, true, false, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, NULL, NULL, '', 0, 1798885469129684, 0, NULL, NULL, NULL, NULL, NULL, false, false, 'invited@example.com', 28, '26', false),
	(35, 'keyholder', 'keyholder', '', false, true, false, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$KkxdMSJxwsf6xu9av5Y64A$PZmX2lqPzNNqFge9qZ4IbHSguhbyce2MDcvbd90WebM', NULL, '', 0, 1798885469271777, 1798885470618748, '127.0.0.1', 'pin', NULL, NULL, NULL, false, true, NULL, 35, NULL, false),
	(38, 'imported', 'imported', '', false, true, false, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, '$2b$04$x6XLsK8xP6wxZq9bXY3vpO7F.FTHhqUt8DmXIbUb6JuQZIoUsENE6', NULL, '', 0, 1798885469350671, 0, NULL, NULL, NULL, NULL, NULL, false, false, NULL, 38, NULL, false),
	(8, 'admin', 'admin', '', true, true, false, false, false, 99, 'en_US', 1, NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$qX6OUrmys1rrtI6bxezNsQ$6jbZYS/481UcnjTlP5V1F1dGDaNNFxaaFpkSFxkMdBM', NULL, '', 0, 1798885468904620, 1798885469585313, '127.0.0.1', 'pin', NULL, NULL, NULL, false, false, NULL, 8, NULL, false),
	(24, 'Seller', 'seller', 'ana@example.com', false, true, false, false, false, 10, 'en-GB', 10, 1, 23, 22, 21, '$argon2id$v=19$m=19456,t=2,p=1$ibhFR9MKbmvG5mdsOeIa9w$/YIJscgJZqf4MK89OGMCK78uqRXG2ZF2YY3aK+Uf7/w', NULL, '', 0, 1798885469069075, 1798885469619191, '127.0.0.1', 'pin', NULL, NULL, NULL, false, false, 'ana@example.com', 24, NULL, false),
	(26, 'helpdesk', 'helpdesk', '', false, true, false, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$qbl1d0+S7iQyyQmucf6qdw$2PlMap+c+snyc7ZFEETQT41F/LQrPI/Cgy2gtY6SQ6k', NULL, '', 0, 1798885469115948, 1798885469674328, '127.0.0.1', 'pin', NULL, NULL, NULL, false, false, NULL, 26, NULL, false),
	(29, 'forgetful', 'forgetful', '', false, true, true, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$ranuJQP1ErXI/WFOKe2Zfg$3Qv6W0yoGG/ouhp2kszT3CrhqVJzeKERGwELYyYCNaA', NULL, '', 0, 1798885469149772, 1798885469700555, '127.0.0.1', 'pin', NULL, NULL, NULL, false, false, NULL, 29, NULL, false),
	(41, 'joined', 'joined', 'spentsignup@example.com', false, true, false, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$V8MRsAwvsQUmslw3qEMX3w$yiZkJ1ivwhccs+nuWTPLLBKhNgD2kxvIVm7KK21Hsws', NULL, '', 0, 1798885470136669, 1798885470136669, '127.0.0.1', 'pin', 'Zoë Ñúñez 𠮷', 'zoe nunez 𠮷', 'spentsignup@example.com', false, false, 'spentsignup@example.com', 41, NULL, false),
	(34, 'claimer', 'claimer', 'claimed@example.com', false, true, false, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$IeS/PSdCtXdkKEqg4uB7+g$CfBOTFnevUwWVLBho/FEG6LJ4G/p+uq4S7TcH4vJXzk', NULL, '', 0, 1798885469250656, 1798885470184095, '127.0.0.1', 'pin', NULL, NULL, NULL, true, false, NULL, 43, NULL, false),
	(33, 'manager', 'manager', '', false, true, false, false, false, 2, 'es_ES', 2, 1, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$tMzJSI0WnqNzBUKRAF17ew$r+VlkXzWa8bZ1zChDrTG2z0wJPzvb8+4pIqtERxizrA', NULL, '', 0, 1798885469228440, 1798885470299871, '127.0.0.1', 'pin', NULL, NULL, NULL, false, false, NULL, 33, NULL, false),
	(56, 'prepared', 'prepared', '', false, true, false, false, false, 2, 'es_ES', 2, 1, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$Uo6jLt+Bm/LkfQaHaefOIQ$GeZzsu/No2GW4TEiAqKjsBLq1O/q8wn6hdZ8qrAJa/I', NULL, '', 0, 1798885470588718, 0, NULL, NULL, NULL, NULL, NULL, false, false, NULL, 56, '33', false),
	(59, 'ida-08486', 'ida-08486', 'ida@example.com', false, true, false, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, NULL, NULL, '', 0, 1798885470675766, 1798885470675766, '127.0.0.1', 'pin', 'Ida', 'ida', NULL, false, false, 'ida@example.com', 59, NULL, false),
	(62, 'founder', 'founder', 'founder@example.com', false, true, false, false, false, 2, 'es_ES', 2, NULL, NULL, NULL, NULL, '$argon2id$v=19$m=19456,t=2,p=1$tesNBe77z6nyNjPBYWcX0w$7Mw7w9wu23BV1ftzoiOzZlE+aRbzZyCMFlLGWyXQR7o', NULL, '', 0, 1798885470723291, 1798885470747503, '127.0.0.1', 'pin', NULL, NULL, NULL, false, false, 'founder@example.com', 62, NULL, false);
INSERT INTO public.portero_warehouses VALUES
	(23, 'MAD', 'mad', 'Madrid', 1);
INSERT INTO public.portero_webhooks VALUES
	(71, 1798885470820100, 2, 114, false, 'https://localhost/events', 'user.', 'JuB0bSvfDnB1STlh0w1FKrJ2XxZJsLtiWhcUQT9EU/wkqnE40qtKKDu3mi16IASRVeaFTz7crsUzFAkLn/HiaAzYZBkeR6h7', '[]', 'xsRJmZ3zpHPG3mVGFzRFLwIHrfJ2cwNf2hmU9ewNTFoVtyoDacz4re7TS6yPnMqIc3bh2MXSSsdEGJT1tdsatXA5Hy46oTEa', 1798971870825786, NULL);
ALTER TABLE ONLY public.portero_agents
    ADD CONSTRAINT portero_agents_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_attempts
    ADD CONSTRAINT portero_attempts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_companies
    ADD CONSTRAINT portero_companies_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_company_data
    ADD CONSTRAINT portero_company_data_pkey PRIMARY KEY (company_id);
ALTER TABLE ONLY public.portero_company_keys
    ADD CONSTRAINT portero_company_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_company_people
    ADD CONSTRAINT portero_company_people_pkey PRIMARY KEY (company_id, user_id);
ALTER TABLE ONLY public.portero_company_roles
    ADD CONSTRAINT portero_company_roles_pkey PRIMARY KEY (user_id, company_id, role_id);
ALTER TABLE ONLY public.portero_credentials
    ADD CONSTRAINT portero_credentials_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_erased_users
    ADD CONSTRAINT portero_erased_users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_events
    ADD CONSTRAINT portero_events_pkey PRIMARY KEY (seq);
ALTER TABLE ONLY public.portero_grants
    ADD CONSTRAINT portero_grants_pkey PRIMARY KEY (role_id, page_id);
ALTER TABLE ONLY public.portero_head
    ADD CONSTRAINT portero_head_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_identities
    ADD CONSTRAINT portero_identities_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_invitations
    ADD CONSTRAINT portero_invitations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_jobs
    ADD CONSTRAINT portero_jobs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_locks
    ADD CONSTRAINT portero_locks_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_memberships
    ADD CONSTRAINT portero_memberships_pkey PRIMARY KEY (user_id, role_id);
ALTER TABLE ONLY public.portero_migrations
    ADD CONSTRAINT portero_migrations_pkey PRIMARY KEY (version);
ALTER TABLE ONLY public.portero_pages
    ADD CONSTRAINT portero_pages_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_passkeys
    ADD CONSTRAINT portero_passkeys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_plans
    ADD CONSTRAINT portero_plans_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_providers
    ADD CONSTRAINT portero_providers_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_roles
    ADD CONSTRAINT portero_roles_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_series
    ADD CONSTRAINT portero_series_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_settings
    ADD CONSTRAINT portero_settings_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_signing_keys
    ADD CONSTRAINT portero_signing_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_spent_tokens
    ADD CONSTRAINT portero_spent_tokens_pkey PRIMARY KEY (token_hash);
ALTER TABLE ONLY public.portero_tickets
    ADD CONSTRAINT portero_tickets_pkey PRIMARY KEY (token_hash);
ALTER TABLE ONLY public.portero_user_data
    ADD CONSTRAINT portero_user_data_pkey PRIMARY KEY (user_id, kind);
ALTER TABLE ONLY public.portero_users
    ADD CONSTRAINT portero_users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_waiting_events
    ADD CONSTRAINT portero_waiting_events_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_warehouses
    ADD CONSTRAINT portero_warehouses_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.portero_webhooks
    ADD CONSTRAINT portero_webhooks_pkey PRIMARY KEY (id);
CREATE UNIQUE INDEX portero_agents_by_code_key ON public.portero_agents USING btree (code_key);
CREATE INDEX portero_attempts_by_address_at ON public.portero_attempts USING btree (address, at);
CREATE INDEX portero_attempts_by_subject_at ON public.portero_attempts USING btree (subject, at);
CREATE INDEX portero_companies_by_creator_id ON public.portero_companies USING btree (creator_id);
CREATE INDEX portero_companies_by_slug ON public.portero_companies USING btree (slug);
CREATE INDEX portero_company_keys_by_company_id ON public.portero_company_keys USING btree (company_id);
CREATE UNIQUE INDEX portero_company_keys_by_token_hash ON public.portero_company_keys USING btree (token_hash);
CREATE INDEX portero_company_people_by_user_id ON public.portero_company_people USING btree (user_id);
CREATE INDEX portero_company_roles_by_company_id_role_id ON public.portero_company_roles USING btree (company_id, role_id);
CREATE INDEX portero_company_roles_by_company_id_user_id_expires_at ON public.portero_company_roles USING btree (company_id, user_id, expires_at);
CREATE INDEX portero_company_roles_by_role_id_user_id ON public.portero_company_roles USING btree (role_id, user_id);
CREATE INDEX portero_credentials_by_session_id ON public.portero_credentials USING btree (session_id);
CREATE UNIQUE INDEX portero_credentials_by_token_hash ON public.portero_credentials USING btree (token_hash);
CREATE INDEX portero_credentials_by_user_id ON public.portero_credentials USING btree (user_id);
CREATE INDEX portero_erased_users_by_nick_hash ON public.portero_erased_users USING btree (nick_hash);
CREATE INDEX portero_events_by_action_at_seq ON public.portero_events USING btree (action, at, seq);
CREATE INDEX portero_events_by_actor_id_seq ON public.portero_events USING btree (actor_id, seq);
CREATE INDEX portero_events_by_actor_key_seq ON public.portero_events USING btree (actor_key, seq);
CREATE INDEX portero_events_by_at_seq ON public.portero_events USING btree (at, seq);
CREATE INDEX portero_events_by_company_id_seq ON public.portero_events USING btree (company_id, seq);
CREATE INDEX portero_events_by_target_key_seq ON public.portero_events USING btree (target_key, seq);
CREATE INDEX portero_events_by_user_id_seq ON public.portero_events USING btree (user_id, seq);
CREATE INDEX portero_grants_by_page_id ON public.portero_grants USING btree (page_id);
CREATE UNIQUE INDEX portero_identities_by_identity_hash ON public.portero_identities USING btree (identity_hash);
CREATE INDEX portero_identities_by_user_id ON public.portero_identities USING btree (user_id);
CREATE INDEX portero_invitations_by_company_id_id ON public.portero_invitations USING btree (company_id, id);
CREATE INDEX portero_invitations_by_email ON public.portero_invitations USING btree (email);
CREATE INDEX portero_invitations_by_invitee_id ON public.portero_invitations USING btree (invitee_id);
CREATE INDEX portero_invitations_by_maker_id_email ON public.portero_invitations USING btree (maker_id, email);
CREATE UNIQUE INDEX portero_invitations_by_token_hash ON public.portero_invitations USING btree (token_hash);
CREATE INDEX portero_jobs_by_due_at ON public.portero_jobs USING btree (due_at);
CREATE INDEX portero_jobs_by_queue_id ON public.portero_jobs USING btree (queue, id);
CREATE INDEX portero_memberships_by_role_id_user_id_expires_at ON public.portero_memberships USING btree (role_id, user_id, expires_at);
CREATE UNIQUE INDEX portero_pages_by_name_key ON public.portero_pages USING btree (name_key);
CREATE UNIQUE INDEX portero_passkeys_by_credential_hash ON public.portero_passkeys USING btree (credential_hash);
CREATE INDEX portero_passkeys_by_user_id ON public.portero_passkeys USING btree (user_id);
CREATE UNIQUE INDEX portero_providers_by_code_key ON public.portero_providers USING btree (code_key);
CREATE UNIQUE INDEX portero_roles_by_code_key ON public.portero_roles USING btree (code_key);
CREATE UNIQUE INDEX portero_series_by_code_key ON public.portero_series USING btree (code_key);
CREATE INDEX portero_tickets_by_user_id ON public.portero_tickets USING btree (user_id);
CREATE INDEX portero_users_by_admin_nick_key ON public.portero_users USING btree (admin, nick_key);
CREATE INDEX portero_users_by_agent_id ON public.portero_users USING btree (agent_id);
CREATE INDEX portero_users_by_company_id ON public.portero_users USING btree (company_id);
CREATE INDEX portero_users_by_created_at_nick_key ON public.portero_users USING btree (created_at, nick_key);
CREATE INDEX portero_users_by_email_email_order ON public.portero_users USING btree (email, email_order);
CREATE INDEX portero_users_by_email_nick_key ON public.portero_users USING btree (email, nick_key);
CREATE INDEX portero_users_by_homepage_id ON public.portero_users USING btree (homepage_id);
CREATE INDEX portero_users_by_last_activity_nick_key ON public.portero_users USING btree (last_activity, nick_key);
CREATE INDEX portero_users_by_level_nick_key ON public.portero_users USING btree (level, nick_key);
CREATE UNIQUE INDEX portero_users_by_nick_key ON public.portero_users USING btree (nick_key);
CREATE UNIQUE INDEX portero_users_by_verified_email ON public.portero_users USING btree (verified_email);
CREATE INDEX portero_users_by_warehouse_id ON public.portero_users USING btree (warehouse_id);
CREATE UNIQUE INDEX portero_warehouses_by_code_key ON public.portero_warehouses USING btree (code_key);
ALTER TABLE ONLY public.portero_company_data
    ADD CONSTRAINT portero_company_data_company_id_fk FOREIGN KEY (company_id) REFERENCES public.portero_companies(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_company_keys
    ADD CONSTRAINT portero_company_keys_company_id_fk FOREIGN KEY (company_id) REFERENCES public.portero_companies(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_company_people
    ADD CONSTRAINT portero_company_people_company_id_fk FOREIGN KEY (company_id) REFERENCES public.portero_companies(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_company_people
    ADD CONSTRAINT portero_company_people_user_id_fk FOREIGN KEY (user_id) REFERENCES public.portero_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_company_roles
    ADD CONSTRAINT portero_company_roles_company_id_fk FOREIGN KEY (company_id) REFERENCES public.portero_companies(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_company_roles
    ADD CONSTRAINT portero_company_roles_role_id_fk FOREIGN KEY (role_id) REFERENCES public.portero_roles(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_company_roles
    ADD CONSTRAINT portero_company_roles_user_id_fk FOREIGN KEY (user_id) REFERENCES public.portero_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_credentials
    ADD CONSTRAINT portero_credentials_user_id_fk FOREIGN KEY (user_id) REFERENCES public.portero_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_grants
    ADD CONSTRAINT portero_grants_page_id_fk FOREIGN KEY (page_id) REFERENCES public.portero_pages(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_grants
    ADD CONSTRAINT portero_grants_role_id_fk FOREIGN KEY (role_id) REFERENCES public.portero_roles(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_identities
    ADD CONSTRAINT portero_identities_user_id_fk FOREIGN KEY (user_id) REFERENCES public.portero_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_invitations
    ADD CONSTRAINT portero_invitations_company_id_fk FOREIGN KEY (company_id) REFERENCES public.portero_companies(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_invitations
    ADD CONSTRAINT portero_invitations_maker_id_fk FOREIGN KEY (maker_id) REFERENCES public.portero_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_memberships
    ADD CONSTRAINT portero_memberships_role_id_fk FOREIGN KEY (role_id) REFERENCES public.portero_roles(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_memberships
    ADD CONSTRAINT portero_memberships_user_id_fk FOREIGN KEY (user_id) REFERENCES public.portero_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_passkeys
    ADD CONSTRAINT portero_passkeys_user_id_fk FOREIGN KEY (user_id) REFERENCES public.portero_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_settings
    ADD CONSTRAINT portero_settings_default_role_id_fk FOREIGN KEY (default_role_id) REFERENCES public.portero_roles(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.portero_tickets
    ADD CONSTRAINT portero_tickets_user_id_fk FOREIGN KEY (user_id) REFERENCES public.portero_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.portero_user_data
    ADD CONSTRAINT portero_user_data_user_id_fk FOREIGN KEY (user_id) REFERENCES public.portero_users(id) ON DELETE CASCADE;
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
