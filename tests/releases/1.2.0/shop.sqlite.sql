BEGIN TRANSACTION;
CREATE TABLE agreements (
	product_id INTEGER NOT NULL, 
	round BIGINT NOT NULL, 
	digest BIGINT NOT NULL, 
	prices TEXT NOT NULL, 
	PRIMARY KEY (product_id, round, digest), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "agreements" VALUES(1,739313,7258918283378770307,'{"BOWL":{"price":42.0,"best_response":null,"reasons":[{"code":"exploration","message":"This is a trial price, drawn to learn how demand responds."},{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},{"code":"price_bound","message":"A lower price would earn more, but 42.00 is your minimum."},{"code":"tick","message":"The price is a multiple of the tick, 0.1."}],"draw":[0.0,-0.023981843315624172,0.0051344713812648485]},"MUG":{"price":20.4,"best_response":null,"reasons":[{"code":"exploration","message":"This is a trial price, drawn to learn how demand responds."},{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},{"code":"price_bound","message":"A higher price would earn more, but 20.40 is your maximum."},{"code":"tick","message":"The price is a multiple of the tick, 0.1."}],"draw":[0.0,0.033909008056657614,0.0051344713812648485]}}');
INSERT INTO "agreements" VALUES(3,739313,-6450046510378807448,'{"TEE-L":{"price":32.9,"best_response":null,"reasons":[{"code":"exploration","message":"This is a trial price, drawn to learn how demand responds."},{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},{"code":"family","message":"The price is set for the whole family TEE, at 110% of its base prices."},{"code":"nudge","message":"The price is nudged up by 1.40 as a test, to keep learning."},{"code":"shelf_test","message":"The whole shelf is tested 0.51% dearer, to see how its sales respond when all its prices move together."},{"code":"held_by_family","message":"Another of its family is paused, on sale or held by a guardrail, and they move as one."},{"code":"tick","message":"The price is a multiple of the tick, 0.1."}],"draw":[0.0,0.03894028493847355,0.0051344713812648485]},"TEE-M":{"price":32.9,"best_response":null,"reasons":[{"code":"exploration","message":"This is a trial price, drawn to learn how demand responds."},{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},{"code":"family","message":"The price is set for the whole family TEE, at 110% of its base prices."},{"code":"nudge","message":"The price is nudged up by 1.40 as a test, to keep learning."},{"code":"shelf_test","message":"The whole shelf is tested 0.51% dearer, to see how its sales respond when all its prices move together."},{"code":"held_by_family","message":"Another of its family is paused, on sale or held by a guardrail, and they move as one."},{"code":"tick","message":"The price is a multiple of the tick, 0.1."}],"draw":[0.0,0.03894028493847355,0.0051344713812648485]},"TEE-S":{"price":32.9,"best_response":null,"reasons":[{"code":"exploration","message":"This is a trial price, drawn to learn how demand responds."},{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},{"code":"family","message":"The price is set for the whole family TEE, at 110% of its base prices."},{"code":"nudge","message":"The price is nudged up by 1.40 as a test, to keep learning."},{"code":"shelf_test","message":"The whole shelf is tested 0.51% dearer, to see how its sales respond when all its prices move together."},{"code":"held_by_family","message":"Another of its family is paused, on sale or held by a guardrail, and they move as one."},{"code":"tick","message":"The price is a multiple of the tick, 0.1."}],"draw":[0.0,0.03894028493847355,0.0051344713812648485]}}');
CREATE TABLE alembic_version_seller (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_seller_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version_seller" VALUES('0011');
CREATE TABLE alerts (
	kind TEXT NOT NULL, 
	subject TEXT NOT NULL, 
	PRIMARY KEY (kind, subject)
);
CREATE TABLE changes (
	id INTEGER NOT NULL, 
	changed_at TEXT NOT NULL, 
	actor TEXT, 
	kind TEXT NOT NULL, 
	product TEXT, 
	name TEXT, 
	round BIGINT, 
	dated BOOLEAN NOT NULL, 
	old_values TEXT, 
	new_values TEXT, 
	PRIMARY KEY (id)
);
INSERT INTO "changes" VALUES(1,'2027-01-02T10:59:30.484026+00:00',NULL,'settings','MUG',NULL,NULL,0,NULL,'{"price_min":15.0,"price_max":25.0,"competitors":[],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Mug","base_price":20.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "changes" VALUES(2,'2027-01-02T10:59:30.484026+00:00',NULL,'settings','BOWL',NULL,NULL,0,NULL,'{"price_min":30.0,"price_max":50.0,"competitors":[],"unit_cost":16.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Bowl","base_price":40.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "changes" VALUES(3,'2027-01-02T10:59:30.484026+00:00',NULL,'settings','TEE-S',NULL,NULL,0,NULL,'{"price_min":23.0,"price_max":37.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - S","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "changes" VALUES(4,'2027-01-02T10:59:30.484026+00:00',NULL,'settings','TEE-M',NULL,NULL,0,NULL,'{"price_min":23.0,"price_max":37.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - M","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "changes" VALUES(5,'2027-01-02T10:59:30.484026+00:00',NULL,'settings','TEE-L',NULL,NULL,0,NULL,'{"price_min":23.0,"price_max":37.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - L","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "changes" VALUES(6,'2027-01-02T10:59:30.492039+00:00',NULL,'settings','MUG',NULL,NULL,0,'{"price_min":15.0,"price_max":25.0,"tick":1.0}','{"price_min":20.2,"price_max":20.4,"tick":0.1}');
INSERT INTO "changes" VALUES(7,'2027-01-02T10:59:30.496636+00:00',NULL,'settings','BOWL',NULL,NULL,0,'{"price_min":30.0,"price_max":50.0,"tick":1.0}','{"price_min":42.0,"price_max":44.0,"tick":0.1}');
INSERT INTO "changes" VALUES(8,'2027-01-02T10:59:30.503697+00:00',NULL,'settings','TEE-L',NULL,NULL,0,'{"price_min":23.0,"price_max":37.0,"tick":1.0}','{"price_min":31.5,"price_max":33.0,"tick":0.1}');
INSERT INTO "changes" VALUES(9,'2027-01-02T10:59:30.503697+00:00',NULL,'settings','TEE-M',NULL,NULL,0,'{"price_min":23.0,"price_max":37.0,"tick":1.0}','{"price_min":31.5,"price_max":33.0,"tick":0.1}');
INSERT INTO "changes" VALUES(10,'2027-01-02T10:59:30.503697+00:00',NULL,'settings','TEE-S',NULL,NULL,0,'{"price_min":23.0,"price_max":37.0,"tick":1.0}','{"price_min":31.5,"price_max":33.0,"tick":0.1}');
INSERT INTO "changes" VALUES(11,'2027-01-02T10:59:30.514683+00:00',NULL,'promotion',NULL,'Winter',NULL,0,NULL,'{"start":"2025-02-19","end":"2025-02-21","products":["MUG"],"group":null}');
INSERT INTO "changes" VALUES(12,'2027-01-02T10:59:30.522685+00:00',NULL,'settings','BOWL',NULL,NULL,0,'{"unit_cost":16.0,"dearer_than":null}','{"unit_cost":17.0,"dearer_than":"MUG"}');
INSERT INTO "changes" VALUES(13,'2027-01-02T10:59:30.560931+00:00',NULL,'proposal',NULL,'1',NULL,0,NULL,'{"state":"draft","prices":{"BOWL":42.0,"MUG":20.4,"TEE-L":32.9,"TEE-M":32.9,"TEE-S":32.9}}');
INSERT INTO "changes" VALUES(14,'2027-01-02T10:59:30.574885+00:00',NULL,'proposal',NULL,'1',NULL,0,'{"state":"draft","prices":{"BOWL":40.0,"MUG":20.0,"TEE-L":30.0,"TEE-M":30.0,"TEE-S":30.0}}','{"state":"approved","prices":{"BOWL":42.0,"MUG":20.4,"TEE-L":32.9,"TEE-M":32.9,"TEE-S":32.9}}');
INSERT INTO "changes" VALUES(15,'2027-01-02T10:59:30.599816+00:00',NULL,'proposal',NULL,'1',NULL,0,'{"state":"approved","prices":{"BOWL":40.0,"MUG":20.0,"TEE-L":30.0,"TEE-M":30.0,"TEE-S":30.0}}','{"state":"pushed","prices":{"BOWL":42.0,"MUG":20.4,"TEE-L":32.9,"TEE-M":32.9,"TEE-S":32.9}}');
INSERT INTO "changes" VALUES(16,'2027-01-02T10:59:30.633471+00:00',NULL,'settings','JUG',NULL,NULL,0,NULL,'{"price_min":19.0,"price_max":31.0,"competitors":[],"unit_cost":10.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.5,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Home","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Jug","base_price":25.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "changes" VALUES(17,'2027-01-02T10:59:30.640165+00:00',NULL,'settings','JUG',NULL,NULL,0,'{"sell_by":null,"markdown_only":false}','{"sell_by":"2025-04-12","markdown_only":true}');
INSERT INTO "changes" VALUES(18,'2027-01-02T10:59:30.691165+00:00',NULL,'settings','CUP',NULL,NULL,0,NULL,'{"price_min":6.8,"price_max":11.2,"competitors":[],"unit_cost":3.6,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Home","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Cup","base_price":9.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "changes" VALUES(19,'2027-01-02T10:59:30.698971+00:00',NULL,'settings','MUG',NULL,NULL,0,'{"price_min":20.2,"price_max":20.4}','{"price_min":20.6,"price_max":20.8}');
INSERT INTO "changes" VALUES(20,'2027-01-02T10:59:30.730461+00:00',NULL,'proposal',NULL,'2',NULL,0,NULL,'{"state":"draft","prices":{}}');
CREATE TABLE events (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	body TEXT NOT NULL, 
	attempts BIGINT NOT NULL, 
	due_at DOUBLE NOT NULL
);
CREATE TABLE first_quotes (
	product_id INTEGER NOT NULL, 
	base_price DOUBLE, 
	base_round BIGINT NOT NULL, 
	PRIMARY KEY (product_id), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "first_quotes" VALUES(1,20.0,739312);
INSERT INTO "first_quotes" VALUES(2,40.0,739312);
INSERT INTO "first_quotes" VALUES(3,30.0,739312);
INSERT INTO "first_quotes" VALUES(4,30.0,739312);
INSERT INTO "first_quotes" VALUES(5,30.0,739312);
INSERT INTO "first_quotes" VALUES(6,25.0,739704);
CREATE TABLE last_import (
	product_id INTEGER NOT NULL, 
	imprint TEXT NOT NULL, 
	PRIMARY KEY (product_id), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "last_import" VALUES(7,'{"before":null,"revision":29,"settings_version":1,"shown":[9.0,739704,null,null,null],"replaced":[],"counted":[739705,false,20.0],"recounted":null}');
CREATE TABLE latest_plan (
	id INTEGER NOT NULL, 
	version BIGINT NOT NULL, 
	changes BIGINT NOT NULL, 
	due BIGINT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "latest_plan" VALUES(1,3,199,218);
CREATE TABLE latest_run (
	id INTEGER NOT NULL, 
	ended_at DOUBLE NOT NULL, 
	error TEXT, 
	PRIMARY KEY (id)
);
CREATE TABLE leases (
	name TEXT NOT NULL, 
	holder TEXT NOT NULL, 
	expires_at DOUBLE NOT NULL, 
	PRIMARY KEY (name)
);
CREATE TABLE listings (
	product_id INTEGER NOT NULL, 
	order_name TEXT NOT NULL, 
	listing TEXT NOT NULL, 
	PRIMARY KEY (product_id), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "listings" VALUES(1,'mug','{"key":"10","address":"10","sku":"MUG","title":"Mug","group":"Kitchen","price":20.4,"reduces_by":"sale_price","cost":8.0}');
INSERT INTO "listings" VALUES(2,'bowl','{"key":"11","address":"11","sku":"BOWL","title":"Bowl","group":"Kitchen","price":42.0,"reduces_by":"sale_price","cost":16.0}');
INSERT INTO "listings" VALUES(3,'tee-s','{"key":"13","address":"12/13","sku":"TEE-S","title":"Tee - S","parent":"12","parent_sku":"TEE","family":"TEE","group":"Kitchen","price":32.9,"reduces_by":"sale_price","cost":12.0}');
INSERT INTO "listings" VALUES(4,'tee-m','{"key":"14","address":"12/14","sku":"TEE-M","title":"Tee - M","parent":"12","parent_sku":"TEE","family":"TEE","group":"Kitchen","price":32.9,"reduces_by":"sale_price","cost":12.0}');
INSERT INTO "listings" VALUES(5,'tee-l','{"key":"15","address":"12/15","sku":"TEE-L","title":"Tee - L","parent":"12","parent_sku":"TEE","family":"TEE","group":"Kitchen","price":32.9,"reduces_by":"sale_price","cost":12.0}');
INSERT INTO "listings" VALUES(6,'jug','{"key":"jug","sku":"JUG","title":"Jug","parent":"jug","group":"Home","price":25.0,"reduces_by":"compare_at","cost":10.0,"stock":20.0}');
INSERT INTO "listings" VALUES(7,'cup','{"key":"cup","sku":"CUP","title":"Cup","parent":"cup","group":"Home","price":9.0,"reduces_by":"compare_at","cost":3.6,"stock":20.0}');
CREATE TABLE models (
	product_id INTEGER NOT NULL, 
	model TEXT NOT NULL, 
	PRIMARY KEY (product_id), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
CREATE TABLE observations (
	product_id INTEGER NOT NULL, 
	round BIGINT NOT NULL, 
	price DOUBLE NOT NULL, 
	demand DOUBLE NOT NULL, 
	sold_out BOOLEAN NOT NULL, 
	revision BIGINT NOT NULL, 
	competitor_prices TEXT NOT NULL, 
	context TEXT NOT NULL, 
	PRIMARY KEY (product_id, round), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "observations" VALUES(1,739292,20.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739293,20.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739294,20.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739295,20.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739296,20.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739297,20.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739298,20.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739299,20.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739300,20.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739301,20.0,3.0,0,24,'{}','{}');
INSERT INTO "observations" VALUES(1,739302,20.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739303,20.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739304,20.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739305,20.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739306,20.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739307,20.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739308,20.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739309,20.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739310,20.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739311,20.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,739312,20.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(1,752827,20.0,1.0,0,25,'{}','{}');
INSERT INTO "observations" VALUES(2,739292,40.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739293,40.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739294,40.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739295,40.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739296,40.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739297,40.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739298,40.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739299,40.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739300,40.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739301,40.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739302,40.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739303,40.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739304,40.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739305,40.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739306,40.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739307,40.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739308,40.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739309,40.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739310,40.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739311,40.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(2,739312,40.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739292,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739293,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739294,30.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739295,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739296,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739297,30.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739298,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739299,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739300,30.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739301,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739302,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739303,30.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739304,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739305,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739306,30.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739307,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739308,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739309,30.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739310,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739311,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(3,739312,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739292,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739293,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739294,30.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739295,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739296,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739297,30.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739298,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739299,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739300,30.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739301,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739302,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739303,30.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739304,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739305,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739306,30.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739307,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739308,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739309,30.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739310,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739311,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(4,739312,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739292,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739293,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739294,30.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739295,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739296,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739297,30.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739298,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739299,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739300,30.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739301,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739302,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739303,30.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739304,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739305,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739306,30.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739307,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739308,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739309,30.0,2.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739310,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739311,30.0,3.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(5,739312,30.0,4.0,0,22,'{}','{}');
INSERT INTO "observations" VALUES(6,739677,25.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739678,25.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739679,25.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739680,25.0,4.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739681,25.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739682,25.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739683,25.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739684,25.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739685,25.0,4.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739686,25.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739687,25.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739688,25.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739689,25.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739690,25.0,4.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739691,25.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739692,25.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739693,25.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739694,25.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739695,25.0,4.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739696,25.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739697,25.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739698,25.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739699,25.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739700,25.0,4.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739701,25.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739702,25.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739703,25.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(6,739704,25.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739677,9.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739678,9.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739679,9.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739680,9.0,4.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739681,9.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739682,9.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739683,9.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739684,9.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739685,9.0,4.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739686,9.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739687,9.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739688,9.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739689,9.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739690,9.0,4.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739691,9.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739692,9.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739693,9.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739694,9.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739695,9.0,4.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739696,9.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739697,9.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739698,9.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739699,9.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739700,9.0,4.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739701,9.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739702,9.0,2.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739703,9.0,3.0,0,29,'{}','{}');
INSERT INTO "observations" VALUES(7,739704,9.0,2.0,0,29,'{}','{}');
CREATE TABLE offers (
	product_id INTEGER NOT NULL, 
	round BIGINT NOT NULL, 
	price DOUBLE NOT NULL, 
	holdout DOUBLE NOT NULL, own_test DOUBLE DEFAULT '0' NOT NULL, shelf_test DOUBLE DEFAULT '0' NOT NULL, 
	PRIMARY KEY (product_id, round), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "offers" VALUES(1,739313,20.4,0.0,3.39090080566576135279e-02,5.13447138126484851211e-03);
INSERT INTO "offers" VALUES(2,739313,42.0,0.0,-2.39818433156241718473e-02,5.13447138126484851211e-03);
INSERT INTO "offers" VALUES(3,739313,32.9,0.0,3.89402849384735474935e-02,5.13447138126484851211e-03);
INSERT INTO "offers" VALUES(4,739313,32.9,0.0,3.89402849384735474935e-02,5.13447138126484851211e-03);
INSERT INTO "offers" VALUES(5,739313,32.9,0.0,3.89402849384735474935e-02,5.13447138126484851211e-03);
INSERT INTO "offers" VALUES(6,739705,25.0,0.0,0.0,0.0);
CREATE TABLE pins (
	product_id INTEGER NOT NULL, 
	period BIGINT NOT NULL, 
	edition BIGINT NOT NULL, 
	version BIGINT NOT NULL, 
	PRIMARY KEY (product_id, period), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "pins" VALUES(2,739319,3,1);
INSERT INTO "pins" VALUES(3,739319,2,1);
INSERT INTO "pins" VALUES(4,739319,2,1);
INSERT INTO "pins" VALUES(5,739319,2,1);
INSERT INTO "pins" VALUES(6,739711,2,2);
CREATE TABLE plan_rows (
	product_id INTEGER NOT NULL, 
	version BIGINT NOT NULL, 
	edition BIGINT NOT NULL, 
	shape BIGINT NOT NULL, 
	base_price DOUBLE, 
	base_cost DOUBLE, 
	model TEXT NOT NULL, 
	PRIMARY KEY (product_id, version), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "plan_rows" VALUES(2,1,3,-8734501828444117469,NULL,16.0,'{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":40.0,"mean":40.0,"high":40.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.1062530389320164,"reference_prices":[40.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.26458313591276134,1.0,-2.12598583828664,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.07000423580943074,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.061311172997571,0.0,0.0,0.0,0.0,0.020738697517554756],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":1.0072374192562152,"quality":null,"base_price":40.0,"guess":42.0,"shelf":{"forgone":4.189849472118592,"switching":{"mean":0.237701036216963,"sd":0.36106703472917856},"test":0.0051344713812648485,"seed":242833177239108,"price_level":1.0459869714568801,"nesting":0.2592592592592592,"weight":3.2981611881411093,"own_part":0.9448825947940623,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":2.12598583828664,"sd":1.107861131328268},"borrowed":{"mean":2.12598583828664,"sd":1.173863199970339},"lenders":2},"hidden_step":null,"away_column":false,"weekdays":[1.1306,0.9893,0.9893,0.9903,0.9756,1.0051,0.9186],"traffic":[[739298,0.974],[739305,0.996],[739312,0.974]],"trend":null,"doubted":[],"stopped":false}');
INSERT INTO "plan_rows" VALUES(5,1,2,-8734501828444117469,NULL,NULL,'{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":30.0,"mean":30.0,"high":30.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.071047965175457,"reference_prices":[30.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.2955472837996278,1.0,-1.9032487552190063,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.08734819696133773,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.4834029865062968,0.0,0.0,0.0,0.0,0.010157662634665495],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":1.2266189755619168,"quality":null,"base_price":30.0,"guess":31.5,"shelf":{"forgone":2.3281844462934678,"switching":{"mean":0.1260413007597975,"sd":0.21386240859122205},"test":0.0051344713812648485,"seed":242833177239108,"price_level":1.0459869714568801,"nesting":0.2592592592592592,"weight":3.0739540325500574,"own_part":0.8458883356528917,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.9032487552190063,"sd":0.9917917989779943},"borrowed":{"mean":1.9032487552190063,"sd":1.0508789070492965},"lenders":2},"hidden_step":null,"away_column":false,"weekdays":[1.1306,0.9893,0.9893,0.9903,0.9756,1.0051,0.9186],"traffic":[[739298,0.985],[739305,1.007],[739312,0.985]],"trend":null,"doubted":[],"stopped":false}');
INSERT INTO "plan_rows" VALUES(4,1,2,-8734501828444117469,NULL,NULL,'{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":30.0,"mean":30.0,"high":30.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.071047965175457,"reference_prices":[30.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.2955472837996278,1.0,-1.9032487552190063,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.08734819696133773,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.4834029865062968,0.0,0.0,0.0,0.0,0.010157662634665495],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":1.2266189755619168,"quality":null,"base_price":30.0,"guess":31.5,"shelf":{"forgone":2.3281844462934678,"switching":{"mean":0.1260413007597975,"sd":0.21386240859122205},"test":0.0051344713812648485,"seed":242833177239108,"price_level":1.0459869714568801,"nesting":0.2592592592592592,"weight":3.0739540325500574,"own_part":0.8458883356528917,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.9032487552190063,"sd":0.9917917989779943},"borrowed":{"mean":1.9032487552190063,"sd":1.0508789070492965},"lenders":2},"hidden_step":null,"away_column":false,"weekdays":[1.1306,0.9893,0.9893,0.9903,0.9756,1.0051,0.9186],"traffic":[[739298,0.985],[739305,1.007],[739312,0.985]],"trend":null,"doubted":[],"stopped":false}');
INSERT INTO "plan_rows" VALUES(3,1,2,-8734501828444117469,NULL,NULL,'{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":30.0,"mean":30.0,"high":30.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.071047965175457,"reference_prices":[30.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.2955472837996278,1.0,-1.9032487552190063,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.08734819696133773,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.4834029865062968,0.0,0.0,0.0,0.0,0.010157662634665495],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":1.2266189755619168,"quality":null,"base_price":30.0,"guess":31.5,"shelf":{"forgone":2.3281844462934678,"switching":{"mean":0.1260413007597975,"sd":0.21386240859122205},"test":0.0051344713812648485,"seed":242833177239108,"price_level":1.0459869714568801,"nesting":0.2592592592592592,"weight":3.0739540325500574,"own_part":0.8458883356528917,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.9032487552190063,"sd":0.9917917989779943},"borrowed":{"mean":1.9032487552190063,"sd":1.0508789070492965},"lenders":2},"hidden_step":null,"away_column":false,"weekdays":[1.1306,0.9893,0.9893,0.9903,0.9756,1.0051,0.9186],"traffic":[[739298,0.985],[739305,1.007],[739312,0.985]],"trend":null,"doubted":[],"stopped":false}');
INSERT INTO "plan_rows" VALUES(2,2,3,-8734501828444117469,NULL,16.0,'{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":40.0,"mean":40.0,"high":40.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.0975554846689586,"reference_prices":[40.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.2645782718475523,1.0,-2.1260249228784276,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.07000166193383728,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.061445044248611,0.0,0.0,0.0,0.0,0.18929041247619238],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":40.0,"guess":42.0,"shelf":{"forgone":4.189730894305075,"switching":{"mean":0.23772403054308427,"sd":0.3610953245734083},"test":-1.1153617812889084e-13,"seed":175255331488816,"price_level":1.0399635048171352,"nesting":0.25925925925925924,"weight":3.2889340941627454,"own_part":0.9448999657237456,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":2.1260249228784276,"sd":1.1078814984912544},"borrowed":{"mean":2.1260249228784276,"sd":1.1738847805298886},"lenders":3},"hidden_step":null,"away_column":false,"weekdays":[1.113,0.9785,0.9907,1.0044,0.979,1.0171,0.9173],"traffic":[[739298,0.977],[739305,0.998],[739312,0.977]],"trend":{"since":739700.5,"slope":-0.00023532527566297252,"slope_sd":0.03492146900335297,"drift":0.004041977103724013,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO "plan_rows" VALUES(6,2,2,8843578343108282843,NULL,NULL,'{"format":6,"observations":28,"competitors":[],"context":[],"spans":[{"low":25.0,"mean":25.0,"high":25.0,"identified":false}],"usual_context":[],"smooth":{"unit":2.7451983352586513,"reference_prices":[25.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.3375,1.0,-1.6666666666666665,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.11390625000000001,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.2747222222222223,0.0,0.0,0.0,0.0,0.02251063875028987],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.6384593728552198,"quality":null,"base_price":25.0,"guess":25.0,"shelf":{"forgone":0.0,"switching":{"mean":0.0,"sd":0.0},"test":0.008245555271047528,"seed":175255331488816,"price_level":1.0399635048171352,"nesting":0.2592592592592593,"weight":2.7451983352586513,"own_part":0.7407407407407407,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.6666666666666665,"sd":0.8685077697264968},"borrowed":{"mean":1.6666666666666665,"sd":0.9202500935725664},"lenders":3},"hidden_step":null,"away_column":false,"weekdays":[1.113,0.9785,0.9907,1.0044,0.979,1.0171,0.9173],"traffic":[[739683,1.001],[739690,1.007],[739697,1.0],[739704,0.999]],"trend":{"since":739700.5,"slope":-0.0004241470826650943,"slope_sd":0.034670504114166965,"drift":0.004041977103724013,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO "plan_rows" VALUES(1,2,3,-8734501828444117469,NULL,NULL,'{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":20.0,"mean":20.0,"high":20.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.1265254153581,"reference_prices":[20.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.26318415978869114,1.0,-2.1372866834068875,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.06926590196367931,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.100492953581467,0.0,0.0,0.0,0.0,0.19183191345393052],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":20.0,"guess":20.4,"shelf":{"forgone":4.088551158616359,"switching":{"mean":0.1958578356447825,"sd":0.29593429873535715},"test":-1.1153617812889084e-13,"seed":175255331488816,"price_level":1.0399635048171352,"nesting":0.25925925925925924,"weight":2.79120458390896,"own_part":0.9499051926252833,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":2.1372866834068875,"sd":1.1137500544031143},"borrowed":{"mean":2.1372866834068875,"sd":1.1801029622379529},"lenders":3},"hidden_step":null,"away_column":false,"weekdays":[1.113,0.9785,0.9907,1.0044,0.979,1.0171,0.9173],"traffic":[[739298,0.973],[739305,0.994],[739312,0.973]],"trend":{"since":739700.5,"slope":-0.00023532527566297252,"slope_sd":0.03492146900335297,"drift":0.004041977103724013,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO "plan_rows" VALUES(5,2,2,-8734501828444117469,NULL,NULL,'{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":30.0,"mean":30.0,"high":30.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.062485733670706,"reference_prices":[30.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.2955307770518123,1.0,-1.9033550603813516,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.08733844018484799,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.4835905647517641,0.0,0.0,0.0,0.0,0.17860534827755986],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":30.0,"guess":31.5,"shelf":{"forgone":2.328621739866659,"switching":{"mean":0.12609946258918184,"sd":0.2139491454804474},"test":-1.1153617812889084e-13,"seed":175255331488816,"price_level":1.0399635048171352,"nesting":0.25925925925925924,"weight":3.065380523653588,"own_part":0.8459355823917118,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.9033550603813516,"sd":0.9918471950936697},"borrowed":{"mean":1.9033550603813516,"sd":1.050937603450654},"lenders":3},"hidden_step":null,"away_column":false,"weekdays":[1.113,0.9785,0.9907,1.0044,0.979,1.0171,0.9173],"traffic":[[739298,0.988],[739305,1.01],[739312,0.988]],"trend":{"since":739700.5,"slope":-0.00023532527566297252,"slope_sd":0.03492146900335297,"drift":0.004041977103724013,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO "plan_rows" VALUES(4,2,2,-8734501828444117469,NULL,NULL,'{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":30.0,"mean":30.0,"high":30.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.062485733670706,"reference_prices":[30.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.2955307770518123,1.0,-1.9033550603813516,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.08733844018484799,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.4835905647517641,0.0,0.0,0.0,0.0,0.17860534827755986],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":30.0,"guess":31.5,"shelf":{"forgone":2.328621739866659,"switching":{"mean":0.12609946258918184,"sd":0.2139491454804474},"test":-1.1153617812889084e-13,"seed":175255331488816,"price_level":1.0399635048171352,"nesting":0.25925925925925924,"weight":3.065380523653588,"own_part":0.8459355823917118,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.9033550603813516,"sd":0.9918471950936697},"borrowed":{"mean":1.9033550603813516,"sd":1.050937603450654},"lenders":3},"hidden_step":null,"away_column":false,"weekdays":[1.113,0.9785,0.9907,1.0044,0.979,1.0171,0.9173],"traffic":[[739298,0.988],[739305,1.01],[739312,0.988]],"trend":{"since":739700.5,"slope":-0.00023532527566297252,"slope_sd":0.03492146900335297,"drift":0.004041977103724013,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO "plan_rows" VALUES(3,2,2,-8734501828444117469,NULL,NULL,'{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":30.0,"mean":30.0,"high":30.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.062485733670706,"reference_prices":[30.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.2955307770518123,1.0,-1.9033550603813516,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.08733844018484799,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.4835905647517641,0.0,0.0,0.0,0.0,0.17860534827755986],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":30.0,"guess":31.5,"shelf":{"forgone":2.328621739866659,"switching":{"mean":0.12609946258918184,"sd":0.2139491454804474},"test":-1.1153617812889084e-13,"seed":175255331488816,"price_level":1.0399635048171352,"nesting":0.25925925925925924,"weight":3.065380523653588,"own_part":0.8459355823917118,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.9033550603813516,"sd":0.9918471950936697},"borrowed":{"mean":1.9033550603813516,"sd":1.050937603450654},"lenders":3},"hidden_step":null,"away_column":false,"weekdays":[1.113,0.9785,0.9907,1.0044,0.979,1.0171,0.9173],"traffic":[[739298,0.988],[739305,1.01],[739312,0.988]],"trend":{"since":739700.5,"slope":-0.00023532527566297252,"slope_sd":0.03492146900335297,"drift":0.004041977103724013,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO "plan_rows" VALUES(2,3,3,-8734501828444117469,NULL,16.0,'{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":40.0,"mean":40.0,"high":40.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.1004022455147675,"reference_prices":[40.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.26470927708544795,1.0,-2.1249727481913125,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.07007100137510046,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.0578451445565211,0.0,0.0,0.0,0.0,0.18324292332853195],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":40.0,"guess":42.0,"shelf":{"forgone":4.217407991157249,"switching":{"mean":0.23710038481540044,"sd":0.3603263526817472},"test":-1.1484630090186307e-13,"seed":8678701542265,"price_level":1.0407418314664103,"nesting":0.25925925925925924,"weight":3.2847336164811614,"own_part":0.9444323325294722,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":2.1249727481913125,"sd":1.107333205356733},"borrowed":{"mean":2.1249727481913125,"sd":1.1733038222173253},"lenders":4},"hidden_step":null,"away_column":false,"weekdays":[1.0996,0.9702,0.9918,1.015,0.9816,1.0262,0.9163],"traffic":[[739298,0.976],[739305,0.997],[739312,0.976]],"trend":{"since":739700.5,"slope":-0.00036247340490633853,"slope_sd":0.034720318801151034,"drift":0.003815834120596175,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO "plan_rows" VALUES(7,3,1,8843578343108282843,NULL,NULL,'{"format":6,"observations":28,"competitors":[],"context":[],"spans":[{"low":9.0,"mean":9.0,"high":9.0,"identified":false}],"usual_context":[],"smooth":{"unit":2.72725505264745,"reference_prices":[9.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.2738582660542106,1.0,-2.0539821861307352,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0749983498862188,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.8340269548638857,0.0,0.0,0.0,0.0,0.020875147974760488],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.42603208947675636,"quality":null,"base_price":9.0,"guess":9.48227810473373,"shelf":{"forgone":1.6326217443375446,"switching":{"mean":0.11190981080234326,"sd":0.17594973635595998},"test":0.01248385826959235,"seed":8678701542265,"price_level":1.0407418314664103,"nesting":0.25925925925925924,"weight":2.112789639752626,"own_part":0.9128809716136601,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":2.0539821861307352,"sd":1.0703396925206154},"borrowed":{"mean":2.0539821861307352,"sd":1.1341063793899162},"lenders":4},"hidden_step":null,"away_column":false,"weekdays":[1.0996,0.9702,0.9918,1.015,0.9816,1.0262,0.9163],"traffic":[[739683,1.007],[739690,1.018],[739697,1.005],[739704,1.004]],"trend":{"since":739700.5,"slope":-0.0006790691803042275,"slope_sd":0.0342644871921321,"drift":0.003815834120596175,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO "plan_rows" VALUES(6,3,2,8843578343108282843,NULL,NULL,'{"format":6,"observations":28,"competitors":[],"context":[],"spans":[{"low":25.0,"mean":25.0,"high":25.0,"identified":false}],"usual_context":[],"smooth":{"unit":2.7740364585434105,"reference_prices":[25.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.3019835113664326,1.0,-1.8626844805359313,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.09119404113720032,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.41797721873156773,0.0,0.0,0.0,0.0,0.020875147974760488],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.6571790905487364,"quality":null,"base_price":25.0,"guess":24.588728488692972,"shelf":{"forgone":1.0430420665861653,"switching":{"mean":0.1773194233063912,"sd":0.3074214351435125},"test":0.01248385826959235,"seed":8678701542265,"price_level":1.0407418314664103,"nesting":0.25925925925925924,"weight":3.560051852801092,"own_part":0.8278597691270806,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.8626844805359313,"sd":0.970653566336652},"borrowed":{"mean":1.8626844805359313,"sd":1.0284813405056148},"lenders":4},"hidden_step":null,"away_column":false,"weekdays":[1.0996,0.9702,0.9918,1.015,0.9816,1.0262,0.9163],"traffic":[[739683,0.99],[739690,1.0],[739697,0.988],[739704,0.987]],"trend":{"since":739700.5,"slope":-0.0006790691803042275,"slope_sd":0.0342644871921321,"drift":0.003815834120596175,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO "plan_rows" VALUES(1,3,4,-8734501828444117469,NULL,NULL,'{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":20.0,"mean":20.0,"high":20.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.126721185273011,"reference_prices":[20.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.2626929690059996,1.0,-2.1412830428177663,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.06900759596518706,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.1145768774687206,0.0,0.0,0.0,0.0,0.18578549186683893],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":20.0,"guess":20.8,"shelf":{"forgone":4.115573512367409,"switching":{"mean":0.1971523753804896,"sd":0.2973343385294408},"test":-1.1484630090186307e-13,"seed":8678701542265,"price_level":1.0407418314664103,"nesting":0.25925925925925924,"weight":2.7910482038896216,"own_part":0.9516813523634516,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":2.1412830428177663,"sd":1.115832575922495},"borrowed":{"mean":2.1412830428177663,"sd":1.1823095523110394},"lenders":4},"hidden_step":null,"away_column":false,"weekdays":[1.0996,0.9702,0.9918,1.015,0.9816,1.0262,0.9163],"traffic":[[739298,0.974],[739305,0.995],[739312,0.974]],"trend":{"since":739700.5,"slope":-0.00036247340490633853,"slope_sd":0.034720318801151034,"drift":0.003815834120596175,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO "plan_rows" VALUES(5,3,2,-8734501828444117469,NULL,NULL,'{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":30.0,"mean":30.0,"high":30.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.065025555859299,"reference_prices":[30.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.29598862393657976,1.0,-1.900410875657588,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.08760926549987004,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.47842662504282296,0.0,0.0,0.0,0.0,0.17257930170267302],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":30.0,"guess":31.5,"shelf":{"forgone":2.3416055150782284,"switching":{"mean":0.12448897332449367,"sd":0.21154390149464491},"test":-1.1484630090186307e-13,"seed":8678701542265,"price_level":1.0407418314664103,"nesting":0.25925925925925924,"weight":3.061484948473036,"own_part":0.8446270558478168,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.900410875657588,"sd":0.9903129667088104},"borrowed":{"mean":1.900410875657588,"sd":1.049311971690131},"lenders":4},"hidden_step":null,"away_column":false,"weekdays":[1.0996,0.9702,0.9918,1.015,0.9816,1.0262,0.9163],"traffic":[[739298,0.987],[739305,1.008],[739312,0.987]],"trend":{"since":739700.5,"slope":-0.00036247340490633853,"slope_sd":0.034720318801151034,"drift":0.003815834120596175,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO "plan_rows" VALUES(4,3,2,-8734501828444117469,NULL,NULL,'{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":30.0,"mean":30.0,"high":30.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.065025555859299,"reference_prices":[30.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.29598862393657976,1.0,-1.900410875657588,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.08760926549987004,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.47842662504282296,0.0,0.0,0.0,0.0,0.17257930170267302],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":30.0,"guess":31.5,"shelf":{"forgone":2.3416055150782284,"switching":{"mean":0.12448897332449367,"sd":0.21154390149464491},"test":-1.1484630090186307e-13,"seed":8678701542265,"price_level":1.0407418314664103,"nesting":0.25925925925925924,"weight":3.061484948473036,"own_part":0.8446270558478168,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.900410875657588,"sd":0.9903129667088104},"borrowed":{"mean":1.900410875657588,"sd":1.049311971690131},"lenders":4},"hidden_step":null,"away_column":false,"weekdays":[1.0996,0.9702,0.9918,1.015,0.9816,1.0262,0.9163],"traffic":[[739298,0.987],[739305,1.008],[739312,0.987]],"trend":{"since":739700.5,"slope":-0.00036247340490633853,"slope_sd":0.034720318801151034,"drift":0.003815834120596175,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO "plan_rows" VALUES(3,3,2,-8734501828444117469,NULL,NULL,'{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":30.0,"mean":30.0,"high":30.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.065025555859299,"reference_prices":[30.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.29598862393657976,1.0,-1.900410875657588,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.08760926549987004,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.47842662504282296,0.0,0.0,0.0,0.0,0.17257930170267302],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":30.0,"guess":31.5,"shelf":{"forgone":2.3416055150782284,"switching":{"mean":0.12448897332449367,"sd":0.21154390149464491},"test":-1.1484630090186307e-13,"seed":8678701542265,"price_level":1.0407418314664103,"nesting":0.25925925925925924,"weight":3.061484948473036,"own_part":0.8446270558478168,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.900410875657588,"sd":0.9903129667088104},"borrowed":{"mean":1.900410875657588,"sd":1.049311971690131},"lenders":4},"hidden_step":null,"away_column":false,"weekdays":[1.0996,0.9702,0.9918,1.015,0.9816,1.0262,0.9163],"traffic":[[739298,0.987],[739305,1.008],[739312,0.987]],"trend":{"since":739700.5,"slope":-0.00036247340490633853,"slope_sd":0.034720318801151034,"drift":0.003815834120596175,"dispersion":1.0},"doubted":[],"stopped":false}');
CREATE TABLE products (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	name TEXT NOT NULL, 
	search_name TEXT NOT NULL, 
	revision BIGINT NOT NULL, 
	observations BIGINT NOT NULL, 
	dated BOOLEAN NOT NULL, 
	settings_version BIGINT NOT NULL, 
	fit TEXT NOT NULL, 
	settings TEXT NOT NULL, 
	last_known TEXT NOT NULL, 
	recent TEXT NOT NULL, group_name TEXT, token BIGINT, search_title TEXT, cost_history TEXT, shelf TEXT, family TEXT, dearer_than TEXT, shown TEXT, currency TEXT, stray_round BIGINT, refused_cost DOUBLE, 
	UNIQUE (name)
);
INSERT INTO "products" VALUES(1,'MUG','mug',26,22,1,3,'{"size":0,"through":-1,"stale":true,"failed":false,"phase":"exploration","base_price":null,"base_cost":null}','{"price_min":20.6,"price_max":20.8,"competitors":[],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":2584323319486357220,"tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Mug","base_price":20.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}','{}','[[739298,20.0,3.0,{},{},false],[739299,20.0,4.0,{},{},false],[739300,20.0,2.0,{},{},false],[739301,20.0,3.0,{},{},false],[739302,20.0,4.0,{},{},false],[739303,20.0,2.0,{},{},false],[739304,20.0,3.0,{},{},false],[739305,20.0,4.0,{},{},false],[739306,20.0,2.0,{},{},false],[739307,20.0,3.0,{},{},false],[739308,20.0,4.0,{},{},false],[739309,20.0,2.0,{},{},false],[739310,20.0,3.0,{},{},false],[739311,20.0,3.0,{},{},false],[739312,20.0,4.0,{},{},false],[752827,20.0,1.0,{},{},false]]','Kitchen',8670825783037702489,'mug',NULL,'group Kitchen',NULL,NULL,'[null,739312,null,null,null]','USD',752827,NULL);
INSERT INTO "products" VALUES(2,'BOWL','bowl',24,21,1,3,'{"size":0,"through":-1,"stale":true,"failed":false,"phase":"exploration","base_price":null,"base_cost":null}','{"price_min":42.0,"price_max":44.0,"competitors":[],"unit_cost":17.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":1153671563622624885,"tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":"MUG","revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Bowl","base_price":40.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}','{}','[[739297,40.0,2.0,{},{},false],[739298,40.0,3.0,{},{},false],[739299,40.0,4.0,{},{},false],[739300,40.0,2.0,{},{},false],[739301,40.0,3.0,{},{},false],[739302,40.0,4.0,{},{},false],[739303,40.0,2.0,{},{},false],[739304,40.0,3.0,{},{},false],[739305,40.0,4.0,{},{},false],[739306,40.0,2.0,{},{},false],[739307,40.0,3.0,{},{},false],[739308,40.0,4.0,{},{},false],[739309,40.0,2.0,{},{},false],[739310,40.0,3.0,{},{},false],[739311,40.0,3.0,{},{},false],[739312,40.0,4.0,{},{},false]]','Kitchen',7558653001692820529,'bowl','{"unit_costs":[[-1,16.0],[739313,17.0]],"base_prices":[[-1,40.0]],"stated_cost":16.0,"stated_in":null,"is_by_hand":false}','group Kitchen',NULL,'MUG','[null,739312,null,null,null]','USD',NULL,NULL);
INSERT INTO "products" VALUES(3,'TEE-S','tee-s',23,21,1,2,'{"size":0,"through":-1,"stale":true,"failed":false,"phase":"exploration","base_price":null,"base_cost":null}','{"price_min":31.5,"price_max":33.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":8067443403529297878,"tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - S","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}','{}','[[739297,30.0,2.0,{},{},false],[739298,30.0,3.0,{},{},false],[739299,30.0,4.0,{},{},false],[739300,30.0,2.0,{},{},false],[739301,30.0,3.0,{},{},false],[739302,30.0,4.0,{},{},false],[739303,30.0,2.0,{},{},false],[739304,30.0,3.0,{},{},false],[739305,30.0,4.0,{},{},false],[739306,30.0,2.0,{},{},false],[739307,30.0,3.0,{},{},false],[739308,30.0,4.0,{},{},false],[739309,30.0,2.0,{},{},false],[739310,30.0,3.0,{},{},false],[739311,30.0,3.0,{},{},false],[739312,30.0,4.0,{},{},false]]','Kitchen',1802125794814769490,'tee - s',NULL,'group Kitchen','TEE',NULL,'[null,739312,null,null,null]','USD',NULL,NULL);
INSERT INTO "products" VALUES(4,'TEE-M','tee-m',23,21,1,2,'{"size":0,"through":-1,"stale":true,"failed":false,"phase":"exploration","base_price":null,"base_cost":null}','{"price_min":31.5,"price_max":33.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":4394365526849133168,"tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - M","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}','{}','[[739297,30.0,2.0,{},{},false],[739298,30.0,3.0,{},{},false],[739299,30.0,4.0,{},{},false],[739300,30.0,2.0,{},{},false],[739301,30.0,3.0,{},{},false],[739302,30.0,4.0,{},{},false],[739303,30.0,2.0,{},{},false],[739304,30.0,3.0,{},{},false],[739305,30.0,4.0,{},{},false],[739306,30.0,2.0,{},{},false],[739307,30.0,3.0,{},{},false],[739308,30.0,4.0,{},{},false],[739309,30.0,2.0,{},{},false],[739310,30.0,3.0,{},{},false],[739311,30.0,3.0,{},{},false],[739312,30.0,4.0,{},{},false]]','Kitchen',1917423285909064368,'tee - m',NULL,'group Kitchen','TEE',NULL,'[null,739312,null,null,null]','USD',NULL,NULL);
INSERT INTO "products" VALUES(5,'TEE-L','tee-l',23,21,1,2,'{"size":0,"through":-1,"stale":true,"failed":false,"phase":"exploration","base_price":null,"base_cost":null}','{"price_min":31.5,"price_max":33.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7041679487663718340,"tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - L","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}','{}','[[739297,30.0,2.0,{},{},false],[739298,30.0,3.0,{},{},false],[739299,30.0,4.0,{},{},false],[739300,30.0,2.0,{},{},false],[739301,30.0,3.0,{},{},false],[739302,30.0,4.0,{},{},false],[739303,30.0,2.0,{},{},false],[739304,30.0,3.0,{},{},false],[739305,30.0,4.0,{},{},false],[739306,30.0,2.0,{},{},false],[739307,30.0,3.0,{},{},false],[739308,30.0,4.0,{},{},false],[739309,30.0,2.0,{},{},false],[739310,30.0,3.0,{},{},false],[739311,30.0,3.0,{},{},false],[739312,30.0,4.0,{},{},false]]','Kitchen',7996436001539264644,'tee - l',NULL,'group Kitchen','TEE',NULL,'[null,739312,null,null,null]','USD',NULL,NULL);
INSERT INTO "products" VALUES(6,'JUG','jug',30,28,1,2,'{"size":0,"through":-1,"stale":true,"failed":false,"phase":"exploration","base_price":null,"base_cost":null}','{"price_min":19.0,"price_max":31.0,"competitors":[],"unit_cost":10.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":82229888274608487,"tick":0.5,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Home","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":"2025-04-12","salvage_value":0.0,"markdown_only":true,"title":"Jug","base_price":25.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}','{}','[[739689,25.0,2.0,{},{},false],[739690,25.0,4.0,{},{},false],[739691,25.0,3.0,{},{},false],[739692,25.0,2.0,{},{},false],[739693,25.0,3.0,{},{},false],[739694,25.0,2.0,{},{},false],[739695,25.0,4.0,{},{},false],[739696,25.0,3.0,{},{},false],[739697,25.0,2.0,{},{},false],[739698,25.0,3.0,{},{},false],[739699,25.0,2.0,{},{},false],[739700,25.0,4.0,{},{},false],[739701,25.0,3.0,{},{},false],[739702,25.0,2.0,{},{},false],[739703,25.0,3.0,{},{},false],[739704,25.0,2.0,{},{},false]]','Home',5184684743824757528,'jug',NULL,'group Home',NULL,NULL,'[25.0,739704,null,null,null]','EUR',NULL,NULL);
INSERT INTO "products" VALUES(7,'CUP','cup',29,28,1,1,'{"size":0,"through":-1,"stale":false,"failed":false,"phase":"exploration","base_price":null,"base_cost":null}','{"price_min":6.8,"price_max":11.2,"competitors":[],"unit_cost":3.6,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":593886659122748090,"tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Home","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Cup","base_price":9.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}','{}','[[739689,9.0,2.0,{},{},false],[739690,9.0,4.0,{},{},false],[739691,9.0,3.0,{},{},false],[739692,9.0,2.0,{},{},false],[739693,9.0,3.0,{},{},false],[739694,9.0,2.0,{},{},false],[739695,9.0,4.0,{},{},false],[739696,9.0,3.0,{},{},false],[739697,9.0,2.0,{},{},false],[739698,9.0,3.0,{},{},false],[739699,9.0,2.0,{},{},false],[739700,9.0,4.0,{},{},false],[739701,9.0,3.0,{},{},false],[739702,9.0,2.0,{},{},false],[739703,9.0,3.0,{},{},false],[739704,9.0,2.0,{},{},false]]','Home',5378222742045747503,'cup',NULL,'group Home',NULL,NULL,'[9.0,739704,null,null,null]','EUR',NULL,NULL);
CREATE TABLE promotion_targets (
	promotion TEXT NOT NULL, 
	target TEXT NOT NULL, 
	product_id INTEGER, 
	dated BOOLEAN NOT NULL, 
	first_round BIGINT NOT NULL, 
	last_round BIGINT NOT NULL, 
	PRIMARY KEY (promotion, target), 
	FOREIGN KEY(promotion) REFERENCES promotions (name) ON DELETE CASCADE, 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "promotion_targets" VALUES('Winter','product 1',1,1,739301,739303);
CREATE TABLE promotions (
	name TEXT NOT NULL, 
	dated BOOLEAN NOT NULL, 
	first_round BIGINT NOT NULL, 
	last_round BIGINT NOT NULL, 
	group_name TEXT, 
	names_products BOOLEAN NOT NULL, 
	PRIMARY KEY (name)
);
INSERT INTO "promotions" VALUES('Winter',1,739301,739303,NULL,1);
CREATE TABLE proposal_items (
	proposal_id INTEGER NOT NULL, 
	product_id INTEGER NOT NULL, 
	place BIGINT NOT NULL, 
	status TEXT NOT NULL, 
	round BIGINT, 
	quoted_price DOUBLE, 
	item TEXT NOT NULL, 
	quote TEXT, 
	PRIMARY KEY (proposal_id, product_id), 
	FOREIGN KEY(proposal_id) REFERENCES proposals (id) ON DELETE CASCADE
);
INSERT INTO "proposal_items" VALUES(1,2,0,'pushed',NULL,42.0,'{"product_id":2,"listed":{"product":"BOWL","group":"Kitchen","current_price":40.0,"new_price":42.0,"quoted":true,"expected_gain":null,"reason":{"code":"exploration","message":"Up: today''s price is below the least you allow, 42.00."},"warnings":[],"title":"Bowl","margin":0.5952380952380952},"status":"pushed","tie":"BOWL","address":"11","before":[40.0,null,null],"after":[42.0,null,null]}',NULL);
INSERT INTO "proposal_items" VALUES(1,1,1,'pushed',NULL,20.4,'{"product_id":1,"listed":{"product":"MUG","group":"Kitchen","current_price":20.0,"new_price":20.4,"quoted":true,"expected_gain":null,"reason":{"code":"exploration","message":"Up: today''s price is below the least you allow, 20.20."},"warnings":[],"title":"Mug","margin":0.6078431372549019},"status":"pushed","tie":"BOWL","address":"10","before":[20.0,null,null],"after":[20.4,null,null]}',NULL);
INSERT INTO "proposal_items" VALUES(1,5,2,'pushed',NULL,32.9,'{"product_id":5,"listed":{"product":"TEE-L","group":"Kitchen","current_price":30.0,"new_price":32.9,"quoted":true,"expected_gain":null,"reason":{"code":"exploration","message":"Up: today''s price is below the least you allow, 31.50."},"warnings":[],"title":"Tee - L","family":"TEE","margin":0.6352583586626139},"status":"pushed","tie":"TEE-L","address":"12/15","before":[30.0,null,null],"after":[32.9,null,null]}',NULL);
INSERT INTO "proposal_items" VALUES(1,4,3,'pushed',NULL,32.9,'{"product_id":4,"listed":{"product":"TEE-M","group":"Kitchen","current_price":30.0,"new_price":32.9,"quoted":true,"expected_gain":null,"reason":{"code":"exploration","message":"Up: today''s price is below the least you allow, 31.50."},"warnings":[],"title":"Tee - M","family":"TEE","margin":0.6352583586626139},"status":"pushed","tie":"TEE-L","address":"12/14","before":[30.0,null,null],"after":[32.9,null,null]}',NULL);
INSERT INTO "proposal_items" VALUES(1,3,4,'pushed',NULL,32.9,'{"product_id":3,"listed":{"product":"TEE-S","group":"Kitchen","current_price":30.0,"new_price":32.9,"quoted":true,"expected_gain":null,"reason":{"code":"exploration","message":"Up: today''s price is below the least you allow, 31.50."},"warnings":[],"title":"Tee - S","family":"TEE","margin":0.6352583586626139},"status":"pushed","tie":"TEE-L","address":"12/13","before":[30.0,null,null],"after":[32.9,null,null]}',NULL);
INSERT INTO "proposal_items" VALUES(2,2,0,'kept',NULL,NULL,'{"product_id":2,"listed":{"product":"BOWL","group":"Kitchen","current_price":42.0,"new_price":42.0,"quoted":false,"expected_gain":null,"reason":{"code":"not_selling","message":"The price stays, as it has not sold in the last 30 days of orders, so a test would teach nothing."},"warnings":[],"title":"Bowl","margin":0.5952380952380952},"status":"kept","tie":"BOWL","address":"11","before":[42.0,null,null]}',NULL);
INSERT INTO "proposal_items" VALUES(2,7,1,'kept',NULL,NULL,'{"product_id":7,"listed":{"product":"CUP","group":"Home","current_price":9.0,"new_price":9.0,"quoted":false,"expected_gain":null,"reason":{"code":"not_in_shop","message":"The price stays, as the connected shop does not list it."},"warnings":[],"title":"Cup","margin":0.6000000000000001,"stock":20.0},"status":"kept","tie":"CUP"}',NULL);
INSERT INTO "proposal_items" VALUES(2,6,2,'kept',NULL,NULL,'{"product_id":6,"listed":{"product":"JUG","group":"Home","current_price":25.0,"new_price":25.0,"quoted":false,"expected_gain":null,"reason":{"code":"not_in_shop","message":"The price stays, as the connected shop does not list it."},"warnings":[],"title":"Jug","margin":0.6,"stock":300.0},"status":"kept","tie":"JUG"}',NULL);
INSERT INTO "proposal_items" VALUES(2,1,3,'kept',NULL,NULL,'{"product_id":1,"listed":{"product":"MUG","group":"Kitchen","current_price":20.4,"new_price":20.4,"quoted":false,"expected_gain":null,"reason":{"code":"not_selling","message":"The price stays, as it has not sold in the last 30 days of orders, so a test would teach nothing."},"warnings":[],"title":"Mug","margin":0.6078431372549019},"status":"kept","tie":"BOWL","address":"10","before":[20.4,null,null]}',NULL);
INSERT INTO "proposal_items" VALUES(2,5,4,'kept',NULL,NULL,'{"product_id":5,"listed":{"product":"TEE-L","group":"Kitchen","current_price":32.9,"new_price":32.9,"quoted":false,"expected_gain":null,"reason":{"code":"not_selling","message":"The price stays, as it has not sold in the last 30 days of orders, so a test would teach nothing."},"warnings":[],"title":"Tee - L","family":"TEE","margin":0.6352583586626139},"status":"kept","tie":"TEE-L","address":"12/15","before":[32.9,null,null]}',NULL);
INSERT INTO "proposal_items" VALUES(2,4,5,'kept',NULL,NULL,'{"product_id":4,"listed":{"product":"TEE-M","group":"Kitchen","current_price":32.9,"new_price":32.9,"quoted":false,"expected_gain":null,"reason":{"code":"not_selling","message":"The price stays, as it has not sold in the last 30 days of orders, so a test would teach nothing."},"warnings":[],"title":"Tee - M","family":"TEE","margin":0.6352583586626139},"status":"kept","tie":"TEE-L","address":"12/14","before":[32.9,null,null]}',NULL);
INSERT INTO "proposal_items" VALUES(2,3,6,'kept',NULL,NULL,'{"product_id":3,"listed":{"product":"TEE-S","group":"Kitchen","current_price":32.9,"new_price":32.9,"quoted":false,"expected_gain":null,"reason":{"code":"not_selling","message":"The price stays, as it has not sold in the last 30 days of orders, so a test would teach nothing."},"warnings":[],"title":"Tee - S","family":"TEE","margin":0.6352583586626139},"status":"kept","tie":"TEE-L","address":"12/13","before":[32.9,null,null]}',NULL);
CREATE TABLE proposals (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	state TEXT NOT NULL, 
	job TEXT, 
	error TEXT, 
	created_at DOUBLE NOT NULL, 
	approved_at DOUBLE, 
	updated_at DOUBLE NOT NULL, 
	round BIGINT, 
	changes BIGINT NOT NULL, 
	digest TEXT NOT NULL, 
	options TEXT NOT NULL, 
	approval TEXT, 
	totals TEXT NOT NULL
);
INSERT INTO "proposals" VALUES(1,'pushed',NULL,NULL,1.79888757055991220469e+09,1.79888757057393431663e+09,1.79888757059988164902e+09,739313,5,'b1f43409fb69786d499a020f113b3e4a','{"group":null,"start":null}','([], [])','[{"currency":"USD","products":5,"current":{"units":15.28437386419538,"revenue":458.2934324706589,"profit":271.9030433509799},"new":{"units":13.567207181633696,"revenue":434.0127738801907,"profit":268.9252064942897}}]');
INSERT INTO "proposals" VALUES(2,'draft',NULL,NULL,1.79888757072999048232e+09,NULL,1.79888757072999048232e+09,739705,0,'7ebb3c7c2a87b1a2f8a7ed729ecb040d','{"group":null,"start":null}',NULL,'[{"currency":"EUR","products":2,"current":{"units":5.332159423129147,"revenue":90.96825994497176,"profit":54.58095596698306},"new":{"units":5.332159423129147,"revenue":90.96825994497176,"profit":54.58095596698306}},{"currency":"USD","products":5,"current":{"units":12.991909575361298,"revenue":415.689251058208,"profit":257.9055583016484},"new":{"units":12.991909575361298,"revenue":415.689251058208,"profit":257.9055583016484}}]');
CREATE TABLE quotes (
	id INTEGER NOT NULL, 
	product_id INTEGER NOT NULL, 
	round BIGINT NOT NULL, 
	fingerprint BIGINT NOT NULL, 
	dated BOOLEAN NOT NULL, 
	quoted_at TEXT NOT NULL, 
	times_asked BIGINT NOT NULL, 
	settings_version BIGINT NOT NULL, 
	inputs TEXT NOT NULL, 
	quote TEXT NOT NULL, packed BLOB, 
	PRIMARY KEY (id), 
	UNIQUE (product_id, round, fingerprint), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "quotes" VALUES(1,1,739313,1499257999988241785,1,'2027-01-02T10:59:30.595996Z',1,2,'','',X'026666666666663440000000000000F87F000000000000F87F000000000000F87F232B5D191952D8D31E881E369DB75EE05A53E588BA9704EB9A2960149A18C0174E41574951A568C5D15A4F3134484931B348353033304E4B4E31D0CD3604AA0300');
INSERT INTO "quotes" VALUES(2,2,739313,-589302671934447367,1,'2027-01-02T10:59:30.595996Z',1,3,'','',X'020000000000004540000000000000F87F000000000000F87F000000000000F87F232B5D191952D8D31E881E369DB75EE05A53E5081D2FC5B364CA043454025F37055D31459592154763DDD828D9C2C8DC3429C5D2382D25D1C05837DB10A80E00');
INSERT INTO "quotes" VALUES(3,3,739313,1542826910643743220,1,'2027-01-02T10:59:30.595996Z',1,2,'','',X'023333333333734040000000000000F87F000000000000F87F000000000000F87F232B5D191952D8D31E881E369DB75E903DC81EE2EA0A1E6737343450C536D64E6EDE30D43331A06543C7D49026DDC9015D18476E0D86A353946868940C0C221303634373234BF324DD6C43A03A00');
INSERT INTO "quotes" VALUES(4,4,739313,6337543306014378827,1,'2027-01-02T10:59:30.595996Z',1,2,'','',X'023333333333734040000000000000F87F000000000000F87F000000000000F87F232B5D191952D8D31E881E369DB75E903DC81EE2EA0A1E6737343450C536D64E6EDE30D43331A06543C7D49026DDC9015D18476E0D86A353946868940C0C221303634373234BF324DD6C43A03A00');
INSERT INTO "quotes" VALUES(5,5,739313,-9105904758900070729,1,'2027-01-02T10:59:30.595996Z',1,2,'','',X'023333333333734040000000000000F87F000000000000F87F000000000000F87F232B5D191952D8D31E881E369DB75E903DC81EE2EA0A1E6737343450C536D64E6EDE30D43331A06543C7D49026DDC9015D18476E0D86A353946868940C0C221303634373234BF324DD6C43A03A00');
INSERT INTO "quotes" VALUES(6,6,739705,6139776533377622866,1,'2027-01-02T10:59:30.665462Z',1,2,'','',X'020000000000003940000000000000F87F000000000000F87F000000000000F87F232B5D196136C67420F39B4A56C6C05EBE0169FD6EECE989EC397D230323535D03135D43235266F7B104974162624A928151A2599291A5719AB909B0A65042F3672C00');
CREATE TABLE settings_versions (
	product_id INTEGER NOT NULL, 
	version BIGINT NOT NULL, 
	settings TEXT NOT NULL, 
	PRIMARY KEY (product_id, version), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "settings_versions" VALUES(1,1,'{"price_min":15.0,"price_max":25.0,"competitors":[],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Mug","base_price":20.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(2,1,'{"price_min":30.0,"price_max":50.0,"competitors":[],"unit_cost":16.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Bowl","base_price":40.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(3,1,'{"price_min":23.0,"price_max":37.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - S","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(4,1,'{"price_min":23.0,"price_max":37.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - M","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(5,1,'{"price_min":23.0,"price_max":37.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - L","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(1,2,'{"price_min":20.2,"price_max":20.4,"competitors":[],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Mug","base_price":20.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(2,2,'{"price_min":42.0,"price_max":44.0,"competitors":[],"unit_cost":16.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Bowl","base_price":40.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(5,2,'{"price_min":31.5,"price_max":33.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - L","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(4,2,'{"price_min":31.5,"price_max":33.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - M","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(3,2,'{"price_min":31.5,"price_max":33.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - S","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(2,3,'{"price_min":42.0,"price_max":44.0,"competitors":[],"unit_cost":17.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":"MUG","revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Bowl","base_price":40.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(6,1,'{"price_min":19.0,"price_max":31.0,"competitors":[],"unit_cost":10.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.5,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Home","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Jug","base_price":25.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(6,2,'{"price_min":19.0,"price_max":31.0,"competitors":[],"unit_cost":10.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.5,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Home","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":"2025-04-12","salvage_value":0.0,"markdown_only":true,"title":"Jug","base_price":25.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(7,1,'{"price_min":6.8,"price_max":11.2,"competitors":[],"unit_cost":3.6,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Home","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Cup","base_price":9.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(1,3,'{"price_min":20.6,"price_max":20.8,"competitors":[],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Mug","base_price":20.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
CREATE TABLE shop_changes (
	slot INTEGER NOT NULL, 
	changes BIGINT NOT NULL, 
	PRIMARY KEY (slot)
);
INSERT INTO "shop_changes" VALUES(1,29);
INSERT INTO "shop_changes" VALUES(4,3);
INSERT INTO "shop_changes" VALUES(6,1);
INSERT INTO "shop_changes" VALUES(7,110);
INSERT INTO "shop_changes" VALUES(8,1);
INSERT INTO "shop_changes" VALUES(9,51);
INSERT INTO "shop_changes" VALUES(11,1);
INSERT INTO "shop_changes" VALUES(12,3);
CREATE TABLE shop_orders (
	id TEXT NOT NULL, 
	day BIGINT NOT NULL, 
	sale TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "shop_orders" VALUES('16',739292,'["2025-02-10",1739199600.0,"USD",0.0,[["10","MUG","Mug",3.0,20.0,0.0,0.0],["11","BOWL","Bowl",3.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",3.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",3.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",3.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('17',739293,'["2025-02-11",1739286000.0,"USD",0.0,[["10","MUG","Mug",4.0,20.0,0.0,0.0],["11","BOWL","Bowl",4.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",4.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",4.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",4.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('18',739294,'["2025-02-12",1739372400.0,"USD",0.0,[["10","MUG","Mug",2.0,20.0,0.0,0.0],["11","BOWL","Bowl",2.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",2.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",2.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",2.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('19',739295,'["2025-02-13",1739458800.0,"USD",0.0,[["10","MUG","Mug",3.0,20.0,0.0,0.0],["11","BOWL","Bowl",3.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",3.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",3.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",3.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('20',739296,'["2025-02-14",1739545200.0,"USD",0.0,[["10","MUG","Mug",4.0,20.0,0.0,0.0],["11","BOWL","Bowl",4.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",4.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",4.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",4.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('21',739297,'["2025-02-15",1739631600.0,"USD",0.0,[["10","MUG","Mug",2.0,20.0,0.0,0.0],["11","BOWL","Bowl",2.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",2.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",2.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",2.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('22',739298,'["2025-02-16",1739718000.0,"USD",0.0,[["10","MUG","Mug",3.0,20.0,0.0,0.0],["11","BOWL","Bowl",3.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",3.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",3.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",3.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('23',739299,'["2025-02-17",1739804400.0,"USD",0.0,[["10","MUG","Mug",4.0,20.0,0.0,0.0],["11","BOWL","Bowl",4.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",4.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",4.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",4.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('24',739300,'["2025-02-18",1739890800.0,"USD",0.0,[["10","MUG","Mug",2.0,20.0,0.0,0.0],["11","BOWL","Bowl",2.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",2.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",2.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",2.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('25',739301,'["2025-02-19",1739977200.0,"USD",0.0,[["10","MUG","Mug",3.0,20.0,0.0,0.0],["11","BOWL","Bowl",3.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",3.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",3.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",3.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('26',739302,'["2025-02-20",1740063600.0,"USD",0.0,[["10","MUG","Mug",4.0,20.0,0.0,0.0],["11","BOWL","Bowl",4.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",4.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",4.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",4.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('27',739303,'["2025-02-21",1740150000.0,"USD",0.0,[["10","MUG","Mug",2.0,20.0,0.0,0.0],["11","BOWL","Bowl",2.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",2.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",2.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",2.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('28',739304,'["2025-02-22",1740236400.0,"USD",0.0,[["10","MUG","Mug",3.0,20.0,0.0,0.0],["11","BOWL","Bowl",3.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",3.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",3.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",3.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('29',739305,'["2025-02-23",1740322800.0,"USD",0.0,[["10","MUG","Mug",4.0,20.0,0.0,0.0],["11","BOWL","Bowl",4.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",4.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",4.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",4.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('30',739306,'["2025-02-24",1740409200.0,"USD",0.0,[["10","MUG","Mug",2.0,20.0,0.0,0.0],["11","BOWL","Bowl",2.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",2.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",2.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",2.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('31',739307,'["2025-02-25",1740495600.0,"USD",0.0,[["10","MUG","Mug",3.0,20.0,0.0,0.0],["11","BOWL","Bowl",3.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",3.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",3.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",3.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('32',739308,'["2025-02-26",1740582000.0,"USD",0.0,[["10","MUG","Mug",4.0,20.0,0.0,0.0],["11","BOWL","Bowl",4.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",4.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",4.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",4.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('33',739309,'["2025-02-27",1740668400.0,"USD",0.0,[["10","MUG","Mug",2.0,20.0,0.0,0.0],["11","BOWL","Bowl",2.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",2.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",2.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",2.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('34',739310,'["2025-02-28",1740754800.0,"USD",0.0,[["10","MUG","Mug",3.0,20.0,0.0,0.0],["11","BOWL","Bowl",3.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",3.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",3.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",3.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('35',739311,'["2025-03-01",1740841200.0,"USD",0.0,[["10","MUG","Mug",3.0,20.0,0.0,0.0],["11","BOWL","Bowl",3.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",3.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",3.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",3.0,30.0,0.0,0.0]]]');
INSERT INTO "shop_orders" VALUES('36',739312,'["2025-03-02",1740927600.0,"USD",0.0,[["10","MUG","Mug",4.0,20.0,0.0,0.0],["11","BOWL","Bowl",4.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",4.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",4.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",4.0,30.0,0.0,0.0]]]');
CREATE TABLE stock_counts (
	product_id INTEGER NOT NULL, 
	round BIGINT NOT NULL, 
	is_after BOOLEAN NOT NULL, 
	units DOUBLE NOT NULL, 
	PRIMARY KEY (product_id, round, is_after), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "stock_counts" VALUES(6,739705,0,300.0);
INSERT INTO "stock_counts" VALUES(7,739705,0,20.0);
CREATE TABLE sync_state (
	id BIGINT NOT NULL, 
	revision BIGINT NOT NULL, 
	bookmark TEXT NOT NULL, 
	catalogue TEXT, 
	succeeded_at TEXT, 
	failed_at TEXT, 
	error TEXT, 
	PRIMARY KEY (id)
);
INSERT INTO "sync_state" VALUES(1,6,'{"url":"http://shop.invalid","cursor":"{\"since\":\"2025-03-03T12:00:00-05:00\",\"began\":null,\"stage\":0,\"place\":[0,0]}","first_day":null,"last_day":"2025-03-02","changed_from":null}','{"read_at":"2025-03-03T12:00:00-05:00","read_whole_at":"2025-03-03T12:00:00-05:00","products":{"10":[{"key":"10","address":"10","sku":"MUG","title":"Mug","group":"Kitchen","price":20.0,"reduces_by":"sale_price","cost":8.0}],"11":[{"key":"11","address":"11","sku":"BOWL","title":"Bowl","group":"Kitchen","price":40.0,"reduces_by":"sale_price","cost":16.0}],"12":[{"key":"13","address":"12/13","sku":"TEE-S","title":"Tee - S","parent":"12","parent_sku":"TEE","family":"TEE","group":"Kitchen","price":30.0,"reduces_by":"sale_price","cost":12.0},{"key":"14","address":"12/14","sku":"TEE-M","title":"Tee - M","parent":"12","parent_sku":"TEE","family":"TEE","group":"Kitchen","price":30.0,"reduces_by":"sale_price","cost":12.0},{"key":"15","address":"12/15","sku":"TEE-L","title":"Tee - L","parent":"12","parent_sku":"TEE","family":"TEE","group":"Kitchen","price":30.0,"reduces_by":"sale_price","cost":12.0}]}}','2027-01-02T10:59:30.484738+00:00',NULL,NULL);
CREATE INDEX quotes_in_order ON quotes (product_id, id);
CREATE INDEX products_by_group ON products (group_name);
CREATE INDEX products_by_search_name ON products (search_name);
CREATE INDEX products_by_shelf ON products (shelf, id) WHERE shelf IS NOT NULL;
CREATE INDEX products_by_family ON products (family, id) WHERE family IS NOT NULL;
CREATE INDEX products_by_dearer_than ON products (dearer_than, id) WHERE dearer_than IS NOT NULL;
CREATE INDEX promotion_targets_by_end ON promotion_targets (target, dated, last_round);
CREATE INDEX promotion_targets_by_product ON promotion_targets (product_id);
CREATE INDEX listings_by_order_name ON listings (order_name);
CREATE INDEX proposal_items_by_status ON proposal_items (status, product_id);
CREATE INDEX shop_orders_by_day ON shop_orders (day);
CREATE INDEX changes_by_product ON changes (product, id);
CREATE INDEX changes_by_kind ON changes (kind, id);
CREATE INDEX quotes_by_round ON quotes (dated, round, id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('products',7);
INSERT INTO "sqlite_sequence" VALUES('proposals',2);
COMMIT;
