SET FOREIGN_KEY_CHECKS = 0;
CREATE TABLE `portero_agents` (
  `id` bigint(20) NOT NULL,
  `code` varchar(20) NOT NULL,
  `code_key` varchar(60) NOT NULL,
  `name` varchar(100) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `portero_agents_by_code_key` (`code_key`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `portero_agents` VALUES
(17,'NORTH','north','Norte');
CREATE TABLE `portero_attempts` (
  `id` bigint(20) NOT NULL,
  `kind` varchar(64) NOT NULL,
  `subject` varchar(64) NOT NULL,
  `address` varchar(64) NOT NULL,
  `at` bigint(20) NOT NULL,
  PRIMARY KEY (`id`),
  KEY `portero_attempts_by_subject_at` (`subject`,`at`),
  KEY `portero_attempts_by_address_at` (`address`,`at`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `portero_attempts` VALUES
(35,'password','da9b13eda2ed6ccc55a3507339f0b666ccd110eea831b36d59e39abfcf3025fb','127.0.0.1',1797911351808845),
(36,'password','da9b13eda2ed6ccc55a3507339f0b666ccd110eea831b36d59e39abfcf3025fb','127.0.0.1',1797911351883158),
(37,'password','da9b13eda2ed6ccc55a3507339f0b666ccd110eea831b36d59e39abfcf3025fb','127.0.0.1',1797911351960619),
(38,'password','da9b13eda2ed6ccc55a3507339f0b666ccd110eea831b36d59e39abfcf3025fb','127.0.0.1',1797911352034099),
(39,'password','da9b13eda2ed6ccc55a3507339f0b666ccd110eea831b36d59e39abfcf3025fb','127.0.0.1',1797911352101827),
(40,'password','da9b13eda2ed6ccc55a3507339f0b666ccd110eea831b36d59e39abfcf3025fb','127.0.0.1',1797911352171893);
CREATE TABLE `portero_companies` (
  `id` bigint(20) NOT NULL,
  `name` varchar(100) NOT NULL,
  `short_name` varchar(32) DEFAULT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `portero_companies` VALUES
(1,'Peña y Hermanos','Peña');
CREATE TABLE `portero_credentials` (
  `id` bigint(20) NOT NULL,
  `token_hash` varchar(64) NOT NULL,
  `user_id` bigint(20) NOT NULL,
  `created_at` bigint(20) NOT NULL,
  `last_activity` bigint(20) NOT NULL,
  `expires_at` bigint(20) DEFAULT NULL,
  `key_name` varchar(100) DEFAULT NULL,
  `ip` varchar(40) DEFAULT NULL,
  `browser` varchar(200) DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `portero_credentials_by_token_hash` (`token_hash`),
  KEY `portero_credentials_by_user_id` (`user_id`),
  CONSTRAINT `portero_credentials_user_id_fk` FOREIGN KEY (`user_id`) REFERENCES `portero_users` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `portero_credentials` VALUES
(9,'fcc68dfb6af632449fec75f39e0d6988396fbafaec029f86901eaf989e6dd678',8,1797911349765007,1797911349765007,NULL,NULL,'127.0.0.1','pin'),
(30,'bbc3576a923535f26a429710088c77242d39fdca6a2d6710de1f938dbffb9442',20,1797911350988050,1797911350988050,NULL,NULL,'127.0.0.1','pin'),
(31,'1821f5131a5e324e148ecdc170f8e3fc22923f15c41b812269f820eb014bff11',21,1797911351106349,1797911351106349,NULL,NULL,'127.0.0.1','pin'),
(32,'f0ab3c8bf36d44748f7ccd8941f4682340073c31e6e9978c3b8654f3533dbd5b',22,1797911351210186,1797911351210186,NULL,NULL,'127.0.0.1','pin'),
(33,'c57a38c57cda70a88df5c646d4c7b1a4d1d1502308dfb3c49f42e60187592267',25,1797911351320575,1797911351320575,NULL,NULL,'127.0.0.1','pin'),
(34,'bf9bb095d84fa7c924f50a3a53acf550653a21fe2447290f4ccb5c270a2b332a',21,1797911351710632,1797911351710632,NULL,NULL,'127.0.0.1','pin'),
(41,'b9563b8a341b4c409d97077b56b051f5b763e5c05acf015740ac4dc1145ccb88',23,1797911352219204,0,1798084152000000,'Billing',NULL,NULL);
CREATE TABLE `portero_events` (
  `seq` bigint(20) NOT NULL,
  `at` bigint(20) NOT NULL,
  `action` varchar(64) NOT NULL,
  `touch` varchar(64) NOT NULL,
  `hash` varchar(64) NOT NULL,
  `actor_id` bigint(20) DEFAULT NULL,
  `actor` varchar(100) DEFAULT NULL,
  `actor_key` varchar(100) DEFAULT NULL,
  `target` varchar(100) DEFAULT NULL,
  `target_key` varchar(100) DEFAULT NULL,
  `ip` varchar(100) DEFAULT NULL,
  `changes` mediumtext NOT NULL,
  PRIMARY KEY (`seq`),
  KEY `portero_events_by_actor_key_seq` (`actor_key`,`seq`),
  KEY `portero_events_by_target_key_seq` (`target_key`,`seq`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `portero_events` VALUES
(1,1797911349507727,'page.created','page:7','83a35b37f11fa75613ec683dea65d0d7550ab0dd727815b3361ba72a5b562c1d',NULL,NULL,NULL,'AdminAudit','adminaudit',NULL,'[{\"field\":\"title\",\"from\":null,\"to\":\"Audit\"},{\"field\":\"menu\",\"from\":null,\"to\":\"admin\"},{\"field\":\"order\",\"from\":null,\"to\":\"100\"},{\"field\":\"showOnMenu\",\"from\":null,\"to\":\"true\"}]'),
(2,1797911349507727,'page.created','page:5','26419b59ee14da9191c0e88ba0a0929f24c756c09b579f171454cc4c644bddf4',NULL,NULL,NULL,'AdminChecks','adminchecks',NULL,'[{\"field\":\"title\",\"from\":null,\"to\":\"Checks\"},{\"field\":\"menu\",\"from\":null,\"to\":\"admin\"},{\"field\":\"order\",\"from\":null,\"to\":\"100\"},{\"field\":\"showOnMenu\",\"from\":null,\"to\":\"true\"}]'),
(3,1797911349507727,'page.created','page:6','7cec2583d0fe0cc3dc2add3f5fd96b8eefde209ba44c0bbd846277323bc61c06',NULL,NULL,NULL,'AdminCompanies','admincompanies',NULL,'[{\"field\":\"title\",\"from\":null,\"to\":\"Companies\"},{\"field\":\"menu\",\"from\":null,\"to\":\"admin\"},{\"field\":\"order\",\"from\":null,\"to\":\"100\"},{\"field\":\"showOnMenu\",\"from\":null,\"to\":\"true\"}]'),
(4,1797911349507727,'page.created','page:4','337b54bb11503bddefa3aa95f145d14e3f4979d40b74176f919c863ca62ba1d9',NULL,NULL,NULL,'AdminRoles','adminroles',NULL,'[{\"field\":\"title\",\"from\":null,\"to\":\"Roles\"},{\"field\":\"menu\",\"from\":null,\"to\":\"admin\"},{\"field\":\"order\",\"from\":null,\"to\":\"100\"},{\"field\":\"showOnMenu\",\"from\":null,\"to\":\"true\"}]'),
(5,1797911349507727,'page.created','page:3','fe9d02ce9cbaa28034f2601bda4ba2a922a3a5932ec730509736d3eefa64c1fd',NULL,NULL,NULL,'AdminUsers','adminusers',NULL,'[{\"field\":\"title\",\"from\":null,\"to\":\"Users\"},{\"field\":\"menu\",\"from\":null,\"to\":\"admin\"},{\"field\":\"order\",\"from\":null,\"to\":\"100\"},{\"field\":\"showOnMenu\",\"from\":null,\"to\":\"true\"}]'),
(6,1797911349507727,'page.created','page:2','b9da11735acf9974c1807fce0aa8f6581ed799da2b49106ceab581051e891188',NULL,NULL,NULL,'Dashboard','dashboard',NULL,'[{\"field\":\"title\",\"from\":null,\"to\":\"Dashboard\"},{\"field\":\"order\",\"from\":null,\"to\":\"100\"},{\"field\":\"showOnMenu\",\"from\":null,\"to\":\"true\"}]'),
(7,1797911349507727,'page.created','page:1','0fa2ac504a29be923ede481cb43a84c48f13786cefd2dea8b5baee6005de4dd0',NULL,NULL,NULL,'Wizard','wizard',NULL,'[{\"field\":\"title\",\"from\":null,\"to\":\"Wizard\"},{\"field\":\"order\",\"from\":null,\"to\":\"100\"},{\"field\":\"showOnMenu\",\"from\":null,\"to\":\"true\"}]'),
(8,1797911349507727,'user.created','user:8','8df6c4540da938430d98f3a538f0e5419544e454ec26c696f77c59f687653fd4',NULL,NULL,NULL,'admin','admin',NULL,'[{\"field\":\"admin\",\"from\":null,\"to\":\"true\"},{\"field\":\"enabled\",\"from\":null,\"to\":\"true\"},{\"field\":\"level\",\"from\":null,\"to\":\"99\"},{\"field\":\"homepage\",\"from\":null,\"to\":\"Wizard\"},{\"field\":\"langCode\",\"from\":null,\"to\":\"en_US\"}]'),
(9,1797911349765007,'login.succeeded','user:8','429e9f15c63c9a36087230fe4aef2a199278a0bca31dcc41505942b783c3522e',8,'admin','admin','admin','admin','127.0.0.1','[{\"field\":\"method\",\"from\":null,\"to\":\"password\"},{\"field\":\"session\",\"from\":null,\"to\":\"9\"}]'),
(10,1797911349829843,'page.created','page:10','aee05a4022a9fcc218277a99f6a5c0771559c6b256c96423a3a109343b1639ac',8,'admin','admin','ListCustomer','listcustomer','127.0.0.1','[{\"field\":\"title\",\"from\":null,\"to\":\"Clientes de España 🇪🇸\"},{\"field\":\"menu\",\"from\":null,\"to\":\"sales\"},{\"field\":\"submenu\",\"from\":null,\"to\":\"people\"},{\"field\":\"icon\",\"from\":null,\"to\":\"users\"},{\"field\":\"order\",\"from\":null,\"to\":\"10\"},{\"field\":\"showOnMenu\",\"from\":null,\"to\":\"true\"}]'),
(11,1797911349829843,'page.created','page:11','a48b42aee2c9cf2e38c6b1a1dc1c6621096ad63c9980d1fdd19d7ecf20400583',8,'admin','admin','ListInvoice','listinvoice','127.0.0.1','[{\"field\":\"title\",\"from\":null,\"to\":\"ListInvoice\"},{\"field\":\"order\",\"from\":null,\"to\":\"100\"},{\"field\":\"showOnMenu\",\"from\":null,\"to\":\"false\"}]'),
(12,1797911349829843,'role.created','role:15','71be444b3d1510f9f7ad92125aef0ea59866a83a1e7a0c7901cc32b765a6bd9a',8,'admin','admin','CHECKS','checks','127.0.0.1','[{\"field\":\"description\",\"from\":null,\"to\":\"CHECKS\"},{\"field\":\"requireTwoFactor\",\"from\":null,\"to\":\"false\"}]'),
(13,1797911349829843,'role.page_added','role:15','0e51491cb462aeddb67d19aa66ee5167075ba4894a5176c28b3bb4616a704590',8,'admin','admin','CHECKS','checks','127.0.0.1','[{\"field\":\"AdminChecks\",\"from\":null,\"to\":\"ACCESS\"}]'),
(14,1797911349829843,'role.created','role:14','02661d0a5b4b942211ce0e88cd49bc18de4eb52fff63ae352d8418e30b1592c4',8,'admin','admin','GUARDED','guarded','127.0.0.1','[{\"field\":\"description\",\"from\":null,\"to\":\"GUARDED\"},{\"field\":\"requireTwoFactor\",\"from\":null,\"to\":\"true\"}]'),
(15,1797911349829843,'role.page_added','role:14','f381aa3b26c21c6e0b30c4c6fda3710fe2354dae43b0ee7355dc3226a689838f',8,'admin','admin','GUARDED','guarded','127.0.0.1','[{\"field\":\"ListInvoice\",\"from\":null,\"to\":\"ACCESS, UPDATE, DELETE, EXPORT, IMPORT\"}]'),
(16,1797911349829843,'role.created','role:16','8027820d4ce6e64080d7ac56e13d37f2d135149de071e19200c63bd68f7eae36',8,'admin','admin','HELPDESK','helpdesk','127.0.0.1','[{\"field\":\"description\",\"from\":null,\"to\":\"HELPDESK\"},{\"field\":\"requireTwoFactor\",\"from\":null,\"to\":\"false\"}]'),
(17,1797911349829843,'role.page_added','role:16','adf644f415b2792d971e581debcfdf1abf3ffbbf137aab0105d4bceec73eafb5',8,'admin','admin','HELPDESK','helpdesk','127.0.0.1','[{\"field\":\"AdminUsers\",\"from\":null,\"to\":\"ACCESS, UPDATE\"}]'),
(18,1797911349829843,'role.created','role:13','36895ed2679af89143eae383974f6b29e91535c55e4161f016d3e978a2bbe6a7',8,'admin','admin','SALES','sales','127.0.0.1','[{\"field\":\"description\",\"from\":null,\"to\":\"SALES\"},{\"field\":\"requireTwoFactor\",\"from\":null,\"to\":\"false\"}]'),
(19,1797911349829843,'role.page_added','role:13','a861d8db478bc119e80e53fa61839ca364e76f7a9481ab553d3d6fc85ff98728',8,'admin','admin','SALES','sales','127.0.0.1','[{\"field\":\"ListCustomer\",\"from\":null,\"to\":\"ACCESS, UPDATE, ONLY_OWNER_DATA\"}]'),
(20,1797911349829843,'role.page_added','role:13','af4c4de57e26264d6ddee31baac458d44eb5fb8bac64616f8b2da728be2033a0',8,'admin','admin','SALES','sales','127.0.0.1','[{\"field\":\"ListInvoice\",\"from\":null,\"to\":\"ACCESS, EXPORT\"}]'),
(21,1797911349829843,'role.created','role:12','1579b842ac312f8dfe58e78514bc6bbb1975509619bb7841f5615141289d24ad',8,'admin','admin','STAFF','staff','127.0.0.1','[{\"field\":\"description\",\"from\":null,\"to\":\"STAFF\"},{\"field\":\"requireTwoFactor\",\"from\":null,\"to\":\"false\"}]'),
(22,1797911349829843,'role.page_added','role:12','0e3d525a271a0206035e61a35860b367e1e7ee16af2503e42d22276214834bd2',8,'admin','admin','STAFF','staff','127.0.0.1','[{\"field\":\"Dashboard\",\"from\":null,\"to\":\"ACCESS\"}]'),
(23,1797911349891047,'company.created','company:1','4b320280dce91fff4fc52e414fe6ca9946daf3df6b0e3261ba33d0cf7d7dd38c',8,'admin','admin','Peña y Hermanos','peña y hermanos','127.0.0.1','[{\"field\":\"id\",\"from\":null,\"to\":\"1\"},{\"field\":\"name\",\"from\":null,\"to\":\"Peña y Hermanos\"},{\"field\":\"shortName\",\"from\":null,\"to\":\"Peña\"}]'),
(24,1797911349914661,'agent.created','agent:17','cbf19b01cc9b2116b699c7dd0e4b2c51c720c584e3267808e39903177c30ea51',8,'admin','admin','NORTH','north','127.0.0.1','[{\"field\":\"name\",\"from\":null,\"to\":\"Norte\"}]'),
(25,1797911349959961,'series.created','series:18','d8818fa3f26f51540f09fce703babe24e6e5f9f97d424325b3f282c383234fa1',8,'admin','admin','A','a','127.0.0.1','[{\"field\":\"description\",\"from\":null,\"to\":\"General\"}]'),
(26,1797911349984654,'settings.updated','settings','feb23bbcd2f55c21dce72317bec0bf319819bc916ab275cbf35be2e45aad80a5',8,'admin','admin',NULL,NULL,'127.0.0.1','[{\"field\":\"defaultRole\",\"from\":null,\"to\":\"STAFF\"},{\"field\":\"defaultLangCode\",\"from\":\"en_US\",\"to\":\"es_ES\"}]'),
(27,1797911350006988,'warehouse.created','warehouse:19','b1122651a65b25854014ff2132cc4bf6d1905f28dd3baab745238c8a50036803',8,'admin','admin','MAD','mad','127.0.0.1','[{\"field\":\"name\",\"from\":null,\"to\":\"Madrid\"},{\"field\":\"companyId\",\"from\":null,\"to\":\"1\"}]'),
(28,1797911350130116,'user.created','user:20','0b4180f7bb3fc9bdd95c73bb6cdf63e1141026385aa5d3decc27aea7fc458792',8,'admin','admin','Seller','seller','127.0.0.1','[{\"field\":\"email\",\"from\":null,\"to\":\"ana@example.com\"},{\"field\":\"admin\",\"from\":null,\"to\":\"false\"},{\"field\":\"enabled\",\"from\":null,\"to\":\"true\"},{\"field\":\"level\",\"from\":null,\"to\":\"10\"},{\"field\":\"homepage\",\"from\":null,\"to\":\"ListCustomer\"},{\"field\":\"langCode\",\"from\":null,\"to\":\"en-GB\"},{\"field\":\"companyId\",\"from\":null,\"to\":\"1\"},{\"field\":\"warehouse\",\"from\":null,\"to\":\"MAD\"},{\"field\":\"series\",\"from\":null,\"to\":\"A\"},{\"field\":\"agent\",\"from\":null,\"to\":\"NORTH\"},{\"field\":\"roles\",\"from\":null,\"to\":\"STAFF\"}]'),
(29,1797911350239194,'user.created','user:21','bfd6d8cb9b736488d0f8202bdae21920742bb8a2f0a3678ea1ea3168a4dc47ac',8,'admin','admin','guarded','guarded','127.0.0.1','[{\"field\":\"admin\",\"from\":null,\"to\":\"false\"},{\"field\":\"enabled\",\"from\":null,\"to\":\"true\"},{\"field\":\"level\",\"from\":null,\"to\":\"2\"},{\"field\":\"homepage\",\"from\":null,\"to\":\"Dashboard\"},{\"field\":\"langCode\",\"from\":null,\"to\":\"es_ES\"},{\"field\":\"roles\",\"from\":null,\"to\":\"GUARDED, STAFF\"}]'),
(30,1797911350323992,'user.created','user:22','3a4e1b88d8514ed9f64f91dc5754fcf93bf3cb18ab488e30e6899f59ca012245',8,'admin','admin','helpdesk','helpdesk','127.0.0.1','[{\"field\":\"admin\",\"from\":null,\"to\":\"false\"},{\"field\":\"enabled\",\"from\":null,\"to\":\"true\"},{\"field\":\"level\",\"from\":null,\"to\":\"2\"},{\"field\":\"homepage\",\"from\":null,\"to\":\"Dashboard\"},{\"field\":\"langCode\",\"from\":null,\"to\":\"es_ES\"},{\"field\":\"roles\",\"from\":null,\"to\":\"HELPDESK, STAFF\"}]'),
(31,1797911350358981,'user.created','user:23','51724b130bd2fc274430b68d929a9d665a9088637eb5882a921e44a455fd6db8',8,'admin','admin','service','service','127.0.0.1','[{\"field\":\"admin\",\"from\":null,\"to\":\"false\"},{\"field\":\"enabled\",\"from\":null,\"to\":\"true\"},{\"field\":\"level\",\"from\":null,\"to\":\"2\"},{\"field\":\"homepage\",\"from\":null,\"to\":\"Dashboard\"},{\"field\":\"langCode\",\"from\":null,\"to\":\"es_ES\"},{\"field\":\"roles\",\"from\":null,\"to\":\"CHECKS, STAFF\"}]'),
(32,1797911350382991,'user.created','user:24','c2078001b0b648478258d955a6d6610a18704ccad8680a758c204a77c84127b5',8,'admin','admin','invited','invited','127.0.0.1','[{\"field\":\"email\",\"from\":null,\"to\":\"invited@example.com\"},{\"field\":\"admin\",\"from\":null,\"to\":\"false\"},{\"field\":\"enabled\",\"from\":null,\"to\":\"true\"},{\"field\":\"level\",\"from\":null,\"to\":\"2\"},{\"field\":\"homepage\",\"from\":null,\"to\":\"Dashboard\"},{\"field\":\"langCode\",\"from\":null,\"to\":\"es_ES\"},{\"field\":\"roles\",\"from\":null,\"to\":\"STAFF\"}]'),
(33,1797911350472261,'user.created','user:25','831fa7f28f441124fe84e5157f1cea3b6dbb8aa4d5e9943896f150cee221a70e',8,'admin','admin','forgetful','forgetful','127.0.0.1','[{\"field\":\"admin\",\"from\":null,\"to\":\"false\"},{\"field\":\"enabled\",\"from\":null,\"to\":\"true\"},{\"field\":\"level\",\"from\":null,\"to\":\"2\"},{\"field\":\"homepage\",\"from\":null,\"to\":\"Dashboard\"},{\"field\":\"langCode\",\"from\":null,\"to\":\"es_ES\"},{\"field\":\"roles\",\"from\":null,\"to\":\"STAFF\"}]'),
(34,1797911350540660,'user.created','user:26','ba3e9ecab9d4944405fc6ab3ae519a27988b36e454eff85f8adb0ef4b90968ed',8,'admin','admin','locked','locked','127.0.0.1','[{\"field\":\"admin\",\"from\":null,\"to\":\"false\"},{\"field\":\"enabled\",\"from\":null,\"to\":\"true\"},{\"field\":\"level\",\"from\":null,\"to\":\"2\"},{\"field\":\"homepage\",\"from\":null,\"to\":\"Dashboard\"},{\"field\":\"langCode\",\"from\":null,\"to\":\"es_ES\"},{\"field\":\"roles\",\"from\":null,\"to\":\"STAFF\"}]'),
(35,1797911350628738,'user.created','user:27','87e0ada6191da9299367f4ae9331152b2e9f458638db686d8437a189c0bc53ac',8,'admin','admin','disabled','disabled','127.0.0.1','[{\"field\":\"admin\",\"from\":null,\"to\":\"false\"},{\"field\":\"enabled\",\"from\":null,\"to\":\"false\"},{\"field\":\"level\",\"from\":null,\"to\":\"2\"},{\"field\":\"homepage\",\"from\":null,\"to\":\"Dashboard\"},{\"field\":\"langCode\",\"from\":null,\"to\":\"es_ES\"},{\"field\":\"roles\",\"from\":null,\"to\":\"STAFF\"}]'),
(36,1797911350658343,'user.created','user:28','8b808534c0cef3b4d2070491b551bc72591c99dc9ae12b6eff1959eb8b5849ac',8,'admin','admin','deleted','deleted','127.0.0.1','[{\"field\":\"admin\",\"from\":null,\"to\":\"false\"},{\"field\":\"enabled\",\"from\":null,\"to\":\"true\"},{\"field\":\"level\",\"from\":null,\"to\":\"2\"},{\"field\":\"homepage\",\"from\":null,\"to\":\"Dashboard\"},{\"field\":\"langCode\",\"from\":null,\"to\":\"es_ES\"},{\"field\":\"roles\",\"from\":null,\"to\":\"STAFF\"}]'),
(37,1797911350690550,'user.deleted','user:28','cb6c7d0dc3f9e72accff91f5f922eb1792895807d19b1f007bd0ac055d574954',8,'admin','admin','deleted','deleted','127.0.0.1','[{\"field\":\"admin\",\"from\":\"false\",\"to\":null},{\"field\":\"enabled\",\"from\":\"true\",\"to\":null},{\"field\":\"level\",\"from\":\"2\",\"to\":null},{\"field\":\"homepage\",\"from\":\"Dashboard\",\"to\":null},{\"field\":\"langCode\",\"from\":\"es_ES\",\"to\":null},{\"field\":\"roles\",\"from\":\"STAFF\",\"to\":null}]'),
(38,1797911350776596,'password.set','user:25','6d7329b16c69ca3d91fe8c1d7bccc9cdedc6cad6ffdeb5b6704c5ebb82225924',8,'admin','admin','forgetful','forgetful','127.0.0.1','[{\"field\":\"mustChange\",\"from\":null,\"to\":\"true\"}]'),
(39,1797911350806668,'user.role_added','user:20','5829ac48791d5f2b118015e41106438818a53a458af8362d24ba92c51ea45cdb',8,'admin','admin','Seller','seller','127.0.0.1','[{\"field\":\"role\",\"from\":null,\"to\":\"SALES\"},{\"field\":\"expiresAt\",\"from\":null,\"to\":\"2026-12-23T03:49:10Z\"}]'),
(40,1797911350836417,'user.created','user:29','fe58a706feb52dc7c774dfef65d92f03ebe5aa7d4a7b89526eb7a7811dd9cd45',8,'admin','admin','imported','imported','127.0.0.1','[{\"field\":\"admin\",\"from\":null,\"to\":\"false\"},{\"field\":\"enabled\",\"from\":null,\"to\":\"true\"},{\"field\":\"level\",\"from\":null,\"to\":\"2\"},{\"field\":\"homepage\",\"from\":null,\"to\":\"Dashboard\"},{\"field\":\"langCode\",\"from\":null,\"to\":\"es_ES\"},{\"field\":\"roles\",\"from\":null,\"to\":\"STAFF\"}]'),
(41,1797911350836417,'users.imported','','81aad0c0aa18f047a185fce1a842f6cfe9347b8d8333359fcde02f50517fef8b',8,'admin','admin',NULL,NULL,'127.0.0.1','[{\"field\":\"created\",\"from\":null,\"to\":\"1\"},{\"field\":\"updated\",\"from\":null,\"to\":\"0\"}]'),
(42,1797911350988050,'login.succeeded','user:20','29839efed46128bdc0afddcedc290e1dc77027f81bc9e46e8b61436eae940dbf',20,'Seller','seller','Seller','seller','127.0.0.1','[{\"field\":\"method\",\"from\":null,\"to\":\"password\"},{\"field\":\"session\",\"from\":null,\"to\":\"30\"}]'),
(43,1797911351106349,'login.succeeded','user:21','4e9df67ebca86165143e772a4bb050cda5f97b41a9908ead3585ee02a8f457e9',21,'guarded','guarded','guarded','guarded','127.0.0.1','[{\"field\":\"method\",\"from\":null,\"to\":\"password\"},{\"field\":\"session\",\"from\":null,\"to\":\"31\"}]'),
(44,1797911351210186,'login.succeeded','user:22','8742412d92f528767a0f7c312af7897fd0611da41d9397a26de07aea36ee290a',22,'helpdesk','helpdesk','helpdesk','helpdesk','127.0.0.1','[{\"field\":\"method\",\"from\":null,\"to\":\"password\"},{\"field\":\"session\",\"from\":null,\"to\":\"32\"}]'),
(45,1797911351320575,'login.succeeded','user:25','30365e488ca820df43dfe7be39502a250c2b44d5d02462c15e3c6e2b3aa3e032',25,'forgetful','forgetful','forgetful','forgetful','127.0.0.1','[{\"field\":\"method\",\"from\":null,\"to\":\"password\"},{\"field\":\"session\",\"from\":null,\"to\":\"33\"}]'),
(46,1797911351451790,'two_factor.setup_begun','user:21','0d14876713e075c9b295bc5bef33e51cdbd035cbae0960ec573975e2c82110b8',21,'guarded','guarded','guarded','guarded','127.0.0.1','[]'),
(47,1797911351540672,'two_factor.enabled','user:21','f6baed310ee46ed2c87e7e3b44ecd859e853f5c499f71a7b041e57f02a1a4072',21,'guarded','guarded','guarded','guarded','127.0.0.1','[]'),
(48,1797911351665450,'login.challenged','user:21','da9d7ab987e445d623feceeea7394380b66393e231ac68611e2bfef823fb1c84',21,'guarded','guarded','guarded','guarded','127.0.0.1','[]'),
(49,1797911351710632,'two_factor.recovery_code_used','user:21','a3686ed49047b4db5283b570ab58f321dba5b5a2c1110692c097486ff7a48210',21,'guarded','guarded','guarded','guarded','127.0.0.1','[{\"field\":\"codesLeft\",\"from\":null,\"to\":\"9\"}]'),
(50,1797911351710632,'login.succeeded','user:21','c3c840d31c96d3e030c2baa95a8affbf367bde2a38de97d55767dc24f4816330',21,'guarded','guarded','guarded','guarded','127.0.0.1','[{\"field\":\"method\",\"from\":null,\"to\":\"password and recovery code\"},{\"field\":\"session\",\"from\":null,\"to\":\"34\"}]'),
(51,1797911351807563,'login.failed','','91863484c6f7a216201687977b359f8f6948ae4ef71f7d4f184437cb9f94ea99',NULL,NULL,NULL,'locked','locked','127.0.0.1','[{\"field\":\"reason\",\"from\":null,\"to\":\"wrong password\"}]'),
(52,1797911351881849,'login.failed','','82f6bf32e58ce75324a403ba96fd1e84b8c8bda9f4277620f92b8f421bcda8b4',NULL,NULL,NULL,'locked','locked','127.0.0.1','[{\"field\":\"reason\",\"from\":null,\"to\":\"wrong password\"}]'),
(53,1797911351959348,'login.failed','','a538fa1797de3a00f96fce7796506c3967278f9f32f4f5eae6cf04c3bc91aa87',NULL,NULL,NULL,'locked','locked','127.0.0.1','[{\"field\":\"reason\",\"from\":null,\"to\":\"wrong password\"}]'),
(54,1797911352032764,'login.failed','','a0d10640ca642c18c166022459822588b3ba22ef64c7e9277f6565139d0ad57b',NULL,NULL,NULL,'locked','locked','127.0.0.1','[{\"field\":\"reason\",\"from\":null,\"to\":\"wrong password\"}]'),
(55,1797911352100351,'login.failed','','1700c7d5930b720e1e5a03b352959df118f3589c4f8f93acb695127aae4c0a00',NULL,NULL,NULL,'locked','locked','127.0.0.1','[{\"field\":\"reason\",\"from\":null,\"to\":\"wrong password\"}]'),
(56,1797911352169933,'login.failed','','60dae668c3f3d845da8d030d075954dcfd7ac8090703a3d4f3f5995eac794ac3',NULL,NULL,NULL,'locked','locked','127.0.0.1','[{\"field\":\"reason\",\"from\":null,\"to\":\"wrong password\"}]'),
(57,1797911352219204,'api_key.created','user:23','75ab2866a0dff79f91b1e52ae72cb9e93978801482c6e17e3cd54814a5ac3310',8,'admin','admin','service','service','127.0.0.1','[{\"field\":\"id\",\"from\":null,\"to\":\"41\"},{\"field\":\"name\",\"from\":null,\"to\":\"Billing\"},{\"field\":\"expiresAt\",\"from\":null,\"to\":\"2026-12-24T03:49:12Z\"}]'),
(58,1797911352310367,'login.challenged','user:21','e6721b178023dd06dc44f870ee6d02a808aa266d0f61650432f051d195840f59',21,'guarded','guarded','guarded','guarded','127.0.0.1','[]'),
(59,1797911352339491,'password.link_created','user:24','f5cb9c57926d86472e03241694d94c86714325d490aefa1208d54ffbcbf54846',22,'helpdesk','helpdesk','invited','invited','127.0.0.1','[{\"field\":\"expiresAt\",\"from\":null,\"to\":\"2026-12-29T03:49:12.339491Z\"}]'),
(60,1797911352369841,'password.link_created','user:25','1b6cbab05cba90d7aedfa77ef8304f004c9c321b0cd61d76c06a067660ba21c8',8,'admin','admin','forgetful','forgetful','127.0.0.1','[{\"field\":\"expiresAt\",\"from\":null,\"to\":\"2026-12-22T04:49:12.369841Z\"}]');
CREATE TABLE `portero_grants` (
  `role_id` bigint(20) NOT NULL,
  `page_id` bigint(20) NOT NULL,
  `allow_update` tinyint(1) NOT NULL,
  `allow_delete` tinyint(1) NOT NULL,
  `allow_export` tinyint(1) NOT NULL,
  `allow_import` tinyint(1) NOT NULL,
  `only_owner_data` tinyint(1) NOT NULL,
  PRIMARY KEY (`role_id`,`page_id`),
  KEY `portero_grants_by_page_id` (`page_id`),
  CONSTRAINT `portero_grants_page_id_fk` FOREIGN KEY (`page_id`) REFERENCES `portero_pages` (`id`) ON DELETE CASCADE,
  CONSTRAINT `portero_grants_role_id_fk` FOREIGN KEY (`role_id`) REFERENCES `portero_roles` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `portero_grants` VALUES
(12,2,0,0,0,0,0),
(13,10,1,0,0,0,1),
(13,11,0,0,1,0,0),
(14,11,1,1,1,1,0),
(15,5,0,0,0,0,0),
(16,3,1,0,0,0,0);
CREATE TABLE `portero_head` (
  `id` bigint(20) NOT NULL,
  `seq` bigint(20) NOT NULL,
  `pruned_seq` bigint(20) NOT NULL,
  `last_id` bigint(20) NOT NULL,
  `last_company_id` bigint(20) NOT NULL,
  `link` varchar(64) NOT NULL,
  `pruned_hash` varchar(64) NOT NULL,
  `pruned_seal` varchar(64) NOT NULL,
  `key_check` varchar(64) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `portero_head` VALUES
(1,60,0,41,1,'1df61367e1abccfec92ea13a71b9dcafb7a93a1e7cbd7c32d1865d23cc6ecec2','','7869568444293950b4f2a9565e6986e991816c2496f78ea309c34196b5fb03a0','be391ac4b5e042d56220e8a7592421a1c21d1c949fb215405781841234d102e8');
CREATE TABLE `portero_memberships` (
  `user_id` bigint(20) NOT NULL,
  `role_id` bigint(20) NOT NULL,
  `expires_at` bigint(20) DEFAULT NULL,
  PRIMARY KEY (`user_id`,`role_id`),
  KEY `portero_memberships_by_role_id_user_id_expires_at` (`role_id`,`user_id`,`expires_at`),
  CONSTRAINT `portero_memberships_role_id_fk` FOREIGN KEY (`role_id`) REFERENCES `portero_roles` (`id`) ON DELETE CASCADE,
  CONSTRAINT `portero_memberships_user_id_fk` FOREIGN KEY (`user_id`) REFERENCES `portero_users` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `portero_memberships` VALUES
(20,12,NULL),
(21,12,NULL),
(22,12,NULL),
(23,12,NULL),
(24,12,NULL),
(25,12,NULL),
(26,12,NULL),
(27,12,NULL),
(29,12,NULL),
(20,13,1797997750000000),
(21,14,NULL),
(23,15,NULL),
(22,16,NULL);
CREATE TABLE `portero_migrations` (
  `version` varchar(255) NOT NULL,
  `applied_at` bigint(20) NOT NULL,
  PRIMARY KEY (`version`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `portero_migrations` VALUES
('m0001_initial',1797911349);
CREATE TABLE `portero_pages` (
  `id` bigint(20) NOT NULL,
  `name` varchar(50) NOT NULL,
  `name_key` varchar(50) NOT NULL,
  `title` varchar(100) NOT NULL,
  `menu` varchar(100) DEFAULT NULL,
  `submenu` varchar(100) DEFAULT NULL,
  `icon` varchar(100) DEFAULT NULL,
  `menu_order` int(11) NOT NULL,
  `show_on_menu` tinyint(1) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `portero_pages_by_name_key` (`name_key`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `portero_pages` VALUES
(1,'Wizard','wizard','Wizard',NULL,NULL,NULL,100,1),
(2,'Dashboard','dashboard','Dashboard',NULL,NULL,NULL,100,1),
(3,'AdminUsers','adminusers','Users','admin',NULL,NULL,100,1),
(4,'AdminRoles','adminroles','Roles','admin',NULL,NULL,100,1),
(5,'AdminChecks','adminchecks','Checks','admin',NULL,NULL,100,1),
(6,'AdminCompanies','admincompanies','Companies','admin',NULL,NULL,100,1),
(7,'AdminAudit','adminaudit','Audit','admin',NULL,NULL,100,1),
(10,'ListCustomer','listcustomer','Clientes de España 🇪🇸','sales','people','users',10,1),
(11,'ListInvoice','listinvoice','ListInvoice',NULL,NULL,NULL,100,0);
CREATE TABLE `portero_roles` (
  `id` bigint(20) NOT NULL,
  `code` varchar(20) NOT NULL,
  `code_key` varchar(60) NOT NULL,
  `description` varchar(200) NOT NULL,
  `require_two_factor` tinyint(1) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `portero_roles_by_code_key` (`code_key`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `portero_roles` VALUES
(12,'STAFF','staff','STAFF',0),
(13,'SALES','sales','SALES',0),
(14,'GUARDED','guarded','GUARDED',1),
(15,'CHECKS','checks','CHECKS',0),
(16,'HELPDESK','helpdesk','HELPDESK',0);
CREATE TABLE `portero_series` (
  `id` bigint(20) NOT NULL,
  `code` varchar(20) NOT NULL,
  `code_key` varchar(60) NOT NULL,
  `description` varchar(100) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `portero_series_by_code_key` (`code_key`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `portero_series` VALUES
(18,'A','a','General');
CREATE TABLE `portero_settings` (
  `id` bigint(20) NOT NULL,
  `default_role_id` bigint(20) DEFAULT NULL,
  `default_homepage` varchar(50) NOT NULL,
  `default_lang_code` varchar(10) NOT NULL,
  `require_two_factor_for_admins` tinyint(1) NOT NULL,
  PRIMARY KEY (`id`),
  KEY `portero_settings_default_role_id_fk` (`default_role_id`),
  CONSTRAINT `portero_settings_default_role_id_fk` FOREIGN KEY (`default_role_id`) REFERENCES `portero_roles` (`id`) ON DELETE SET NULL
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `portero_settings` VALUES
(1,12,'Dashboard','es_ES',0);
CREATE TABLE `portero_tickets` (
  `token_hash` varchar(64) NOT NULL,
  `purpose` varchar(64) NOT NULL,
  `user_id` bigint(20) NOT NULL,
  `expires_at` bigint(20) NOT NULL,
  `delegate_id` bigint(20) DEFAULT NULL,
  PRIMARY KEY (`token_hash`),
  KEY `portero_tickets_by_user_id` (`user_id`),
  CONSTRAINT `portero_tickets_user_id_fk` FOREIGN KEY (`user_id`) REFERENCES `portero_users` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `portero_tickets` VALUES
('21826db93686df794c06e01705dfdac32d3d753b99b11bb9202f06ea22d2e3d3','reset',24,1798516152339491,22),
('90a9fe7226f9d1b4180c623974c27516113235e1802dd43591aebccf89160df6','challenge',21,1797911652310367,NULL),
('934929baad75c8ecf5ee906c0fe273c4ff20dd87f9d9675f4d494cc816f3514e','reset',25,1797914952369841,NULL);
CREATE TABLE `portero_users` (
  `id` bigint(20) NOT NULL,
  `nick` varchar(50) NOT NULL,
  `nick_key` varchar(50) NOT NULL,
  `email` varchar(100) NOT NULL,
  `admin` tinyint(1) NOT NULL,
  `enabled` tinyint(1) NOT NULL,
  `must_change_password` tinyint(1) NOT NULL,
  `two_factor_enabled` tinyint(1) NOT NULL,
  `untouched` tinyint(1) NOT NULL,
  `level` int(11) NOT NULL,
  `lang_code` varchar(10) DEFAULT NULL,
  `homepage_id` bigint(20) DEFAULT NULL,
  `company_id` bigint(20) DEFAULT NULL,
  `warehouse_id` bigint(20) DEFAULT NULL,
  `series_id` bigint(20) DEFAULT NULL,
  `agent_id` bigint(20) DEFAULT NULL,
  `password_hash` varchar(255) DEFAULT NULL,
  `totp_secret` varchar(255) DEFAULT NULL,
  `recovery_codes` varchar(700) NOT NULL,
  `totp_step` bigint(20) NOT NULL,
  `created_at` bigint(20) NOT NULL,
  `last_activity` bigint(20) NOT NULL,
  `last_ip` varchar(40) DEFAULT NULL,
  `last_browser` varchar(200) DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `portero_users_by_nick_key` (`nick_key`),
  KEY `portero_users_homepage_id_fk` (`homepage_id`),
  KEY `portero_users_company_id_fk` (`company_id`),
  KEY `portero_users_warehouse_id_fk` (`warehouse_id`),
  KEY `portero_users_series_id_fk` (`series_id`),
  KEY `portero_users_by_email_nick_key` (`email`,`nick_key`),
  KEY `portero_users_by_level_nick_key` (`level`,`nick_key`),
  KEY `portero_users_by_created_at_nick_key` (`created_at`,`nick_key`),
  KEY `portero_users_by_last_activity_nick_key` (`last_activity`,`nick_key`),
  KEY `portero_users_by_admin_nick_key` (`admin`,`nick_key`),
  KEY `portero_users_by_agent_id` (`agent_id`),
  CONSTRAINT `portero_users_agent_id_fk` FOREIGN KEY (`agent_id`) REFERENCES `portero_agents` (`id`) ON DELETE SET NULL,
  CONSTRAINT `portero_users_company_id_fk` FOREIGN KEY (`company_id`) REFERENCES `portero_companies` (`id`) ON DELETE SET NULL,
  CONSTRAINT `portero_users_homepage_id_fk` FOREIGN KEY (`homepage_id`) REFERENCES `portero_pages` (`id`) ON DELETE SET NULL,
  CONSTRAINT `portero_users_series_id_fk` FOREIGN KEY (`series_id`) REFERENCES `portero_series` (`id`) ON DELETE SET NULL,
  CONSTRAINT `portero_users_warehouse_id_fk` FOREIGN KEY (`warehouse_id`) REFERENCES `portero_warehouses` (`id`) ON DELETE SET NULL
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `portero_users` VALUES
(8,'admin','admin','',1,1,0,0,0,99,'en_US',1,NULL,NULL,NULL,NULL,'$argon2id$v=19$m=19456,t=2,p=1$4yQQEJO0QQZQGFaDnQijxA$jf2qVMZUEnBc7wjEoP2THIhQSE4tk0qQV+1oH7HmC+g',NULL,'',0,1797911349507727,1797911349765007,'127.0.0.1','pin'),
(20,'Seller','seller','ana@example.com',0,1,0,0,0,10,'en-GB',10,1,19,18,17,'$argon2id$v=19$m=19456,t=2,p=1$tveYx0o28IB3bt1HKQLhbg$UPDbrXJKO3vPIyWY89pyqkUx7eUuBqwMebF61vYXdI8',NULL,'',0,1797911350130116,1797911350988050,'127.0.0.1','pin'),
(21,'guarded','guarded','',0,1,0,1,0,2,'es_ES',2,NULL,NULL,NULL,NULL,'$argon2id$v=19$m=19456,t=2,p=1$r9JFRKh60iszjJ7BzAJUfw$Lh2OmOcEzZ1nUmjZTVbMj1CQD2j62LVIYTNTz8/5E/Y','bjMYzJK/vIRXaO8+dpqtGZXovUfrDx5qOvuArAWv64z9wjT3mllvrVbPF3xl64VOkXg9GitXRaCpZXlL','2ea4a699b18ea64df125220d66c8f4003efe45f71155f2e5c0636506ec0ed4b9 087d5afa1535a8d1b3e3df6e077d2c22fbd7fe43eff3270d584d85d5f29a4524 5b007f25df9e98115aade482ee44bc1983c3b40199f0829e04155bb9639d0df6 cd9ec75cbfae3453419b553ee65b186fff40bf43ea274e949eafa85d9b24e022 977c420fabddfc9925c070d9c3cb00670e2e4f64b381db31e4295e2df15e457c 02f0ea3e0f8b97e3114cb48fc5f7c37befd3e5d724a0bbadcfb39822b2c1dc81 a61ac50022475da90afe6c04dbd8e7cf34f7214b44e3eaf00304ff84300718b1 4193c58f818f8f03d50db98d8697719d6e258a9834f48e6e1afd315d03f916d2 1ac1b9759c560085681b26ac852525b8a65c7bf68707066f2bdf3867a9f6ac8c',59930378,1797911350239194,1797911351710632,'127.0.0.1','pin'),
(22,'helpdesk','helpdesk','',0,1,0,0,0,2,'es_ES',2,NULL,NULL,NULL,NULL,'$argon2id$v=19$m=19456,t=2,p=1$ZKJCm8jAKxFHfdncYpJ1ug$RVlvtss7AqpK7lEustTmMwP2ggrNHfSjZedYFzN9h/o',NULL,'',0,1797911350323992,1797911351210186,'127.0.0.1','pin'),
(23,'service','service','',0,1,0,0,0,2,'es_ES',2,NULL,NULL,NULL,NULL,NULL,NULL,'',0,1797911350358981,0,NULL,NULL),
(24,'invited','invited','invited@example.com',0,1,0,0,0,2,'es_ES',2,NULL,NULL,NULL,NULL,NULL,NULL,'',0,1797911350382991,0,NULL,NULL),
(25,'forgetful','forgetful','',0,1,1,0,0,2,'es_ES',2,NULL,NULL,NULL,NULL,'$argon2id$v=19$m=19456,t=2,p=1$y7V7x5azi3i5hBjUQ12krA$JIMIlgNQCUyGJ+SSxvwttpxcpKPYocFx+qa9iiVpxW4',NULL,'',0,1797911350472261,1797911351320575,'127.0.0.1','pin'),
(26,'locked','locked','',0,1,0,0,0,2,'es_ES',2,NULL,NULL,NULL,NULL,'$argon2id$v=19$m=19456,t=2,p=1$OzbOZMlHDvmk8952ATVYMw$ZQ6R3vFijvfwYZwreKk0FZzrLwZtD4rxLLT/kTNmexA',NULL,'',0,1797911350540660,0,NULL,NULL),
(27,'disabled','disabled','',0,0,0,0,0,2,'es_ES',2,NULL,NULL,NULL,NULL,'$argon2id$v=19$m=19456,t=2,p=1$AY8BSfl2e16lZehtpJtODQ$IQKdDe1+VaO4NqwbUP/6N3OugiMS7gH6sryTP0P1alc',NULL,'',0,1797911350628738,0,NULL,NULL),
(29,'imported','imported','',0,1,0,0,0,2,'es_ES',2,NULL,NULL,NULL,NULL,'$2b$04$x6XLsK8xP6wxZq9bXY3vpO7F.FTHhqUt8DmXIbUb6JuQZIoUsENE6',NULL,'',0,1797911350836417,0,NULL,NULL);
CREATE TABLE `portero_warehouses` (
  `id` bigint(20) NOT NULL,
  `code` varchar(20) NOT NULL,
  `code_key` varchar(60) NOT NULL,
  `name` varchar(100) NOT NULL,
  `company_id` bigint(20) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `portero_warehouses_by_code_key` (`code_key`),
  KEY `portero_warehouses_company_id_fk` (`company_id`),
  CONSTRAINT `portero_warehouses_company_id_fk` FOREIGN KEY (`company_id`) REFERENCES `portero_companies` (`id`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `portero_warehouses` VALUES
(19,'MAD','mad','Madrid',1);
