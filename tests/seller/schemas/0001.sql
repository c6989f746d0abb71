BEGIN TRANSACTION;
CREATE TABLE alembic_version_seller (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_seller_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version_seller" VALUES('0001');
CREATE TABLE models (
	product_id INTEGER NOT NULL, 
	model TEXT NOT NULL, 
	PRIMARY KEY (product_id), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "models" VALUES(1,'{"format":1,"observations":17,"competitors":["rival"],"context":[],"spans":[{"low":12.14,"mean":20.25294117647059,"high":25.79,"identified":true},{"low":15.93,"mean":19.10235294117647,"high":24.49,"identified":true}],"usual_context":[],"smooth":{"unit":47.258823529411764,"reference_prices":[20.25294117647059,19.10235294117647],"context_means":[],"context_spreads":[],"knots":[-0.5630092680540797,-0.2044471613975397,0.18778635604302235,0.6895065605136181],"top":0.7934902298326707,"demand_min":0.0,"demand_max":null,"parameters":[0.0,1.0,-0.02031534043068814,-1.7833773733862617,0.6231465196173459,0.5226579225137025,0.6471731941681149,0.5212828758348791],"covariance":[[9.999999999963655e-13,-3.2774183940667956e-13,1.2934543779857995e-14,8.957642012609152e-14,-2.2663229757472493e-14,-2.770090638952814e-13,-6.730040901332089e-13,-4.417118585508111e-13],[-3.277418394066786e-13,0.18665929210859675,0.00023359190710891387,0.0006305516440447168,-0.004567574914816528,-0.01747810606507719,-0.06996732649683818,-0.05044657775817135],[1.2934543779858074e-14,0.00023359190710890932,0.00035143418914451686,0.00007384040031353969,0.00004519832182806877,0.00026340217114708705,0.004830160155149193,-0.002285217334134391],[8.95764201260916e-14,0.0006305516440447329,0.00007384040031354052,0.011024166198870304,0.00030638163730872553,0.015759997023338534,0.002021609972000595,-0.01611554199244814],[-2.2663229757472474e-14,-0.004567574914816527,0.0000451983218280684,0.000306381637308726,0.011799993443043893,-0.006460763547769217,0.0032165303242363457,0.006155845350999555],[-2.7700906389528165e-13,-0.01747810606507716,0.00026340217114708726,0.015759997023338544,-0.006460763547769217,0.3190352630778368,-0.032565663826535834,0.00787522293075813],[-6.730040901332086e-13,-0.06996732649683812,0.004830160155149194,0.002021609972000579,0.003216530324236351,-0.03256566382653584,0.20555167352766576,-0.089855323491804],[-4.417118585508114e-13,-0.05044657775817143,-0.0022852173341343946,-0.01611554199244812,0.006155845350999552,0.007875222930758163,-0.089855323491804,0.13843201064326127]],"degrees_of_freedom":13.608928639536698},"two_step":{"weights":[-0.9450027798002463,0.3270622970778002],"shifts":[],"link":{"s":0.0,"knots":[-18.17113179714757,-16.285468330919056,-14.080717125069828,-10.596386496592359,-4.227903866501716],"values":[-0.7208839334093691,-0.4457806436555359,-0.16272809393060805,0.13830405966299547,0.5623620496888989],"scale":49.349999999999994,"demand_min":0.0,"demand_max":8660.0,"converged":true}},"obstacle":null,"warnings":[],"nudge":0.0,"quality":null}');
INSERT INTO "models" VALUES(2,'{"format":1,"observations":28,"competitors":["rival"],"context":["weekend"],"spans":[{"low":12.03,"mean":19.22214285714286,"high":25.79,"identified":true},{"low":15.32,"mean":19.633571428571432,"high":24.73,"identified":true}],"usual_context":[0.0],"smooth":{"unit":52.246428571428574,"reference_prices":[19.22214285714286,19.633571428571432],"context_means":[0.2857142857142857],"context_spreads":[0.45175395145262565],"knots":[-0.5785252013273474,-0.15149423519284777,0.18109237050054283,0.7176996253903174],"top":0.719739363733009,"demand_min":0.0,"demand_max":null,"parameters":[0.9061669736345047,0.7769484440138662,0.0009597189726522835,-1.4226158200272314,0.6184656391580892,-0.004857985896476029,0.0022657153175817185,0.48315869360686386,0.1828334203210441,0.01504542687329239],"covariance":[[0.07145404317554546,-0.03216576235993777,0.00022149719495599064,0.004987763060258993,-0.0022196912959565403,-0.0000991848657959678,-0.0005722117661954518,-0.05951494944416078,-0.059860610014723425,-0.037902214409571214],[-0.03216576235993774,0.13591925244233838,-0.00023570965853230487,-0.006400668105349389,-0.0006180660723936268,-0.0005545973601942245,-0.0032798601019097093,-0.011687809065010263,-0.043819703058747696,-0.01132291411045882],[0.00022149719495598684,-0.00023570965853229926,0.00012630182398717346,-0.00011875871098097607,-6.216085148735929e-6,-0.000018329395150999632,0.00004813763572288055,-0.000722008803025338,0.0023094723669532086,-0.00048593483997021],[0.004987763060259001,-0.006400668105349411,-0.00011875871098097595,0.004324517577739614,-0.0002587006116357956,0.00009971416940731892,0.0006421031042836668,0.011196324325468127,-0.002980609006933433,-0.012934021123705414],[-0.002219691295956531,-0.0006180660723936279,-6.216085148736099e-6,-0.00025870061163579545,0.004031442681038095,0.00020954823893948516,0.00040599206631339557,-0.005262310689294642,-0.0020038602593644432,0.010853027307228036],[-0.00009918486579596639,-0.0005545973601942232,-0.000018329395150999626,0.00009971416940731889,0.00020954823893948516,0.00007889087476078002,0.000030310025286869705,-0.00015086526234762756,-0.0002203864832817565,0.00035029501893177426],[-0.0005722117661954518,-0.0032798601019097076,0.000048137635722880496,0.0006421031042836664,0.00040599206631339644,0.000030310025286869837,0.0030918219301283956,-0.0031172019098298955,0.0019775556701987435,0.004339512332906507],[-0.05951494944416077,-0.01168780906501034,-0.0007220088030253375,0.011196324325468118,-0.005262310689294636,-0.00015086526234762615,-0.0031172019098298963,0.2773479974397151,0.007560956766391051,0.03246592820604053],[-0.05986061001472348,-0.04381970305874773,0.0023094723669532073,-0.002980609006933431,-0.002003860259364431,-0.00022038648328175415,0.0019775556701987496,0.007560956766391097,0.2316082227532602,-0.04671599468542752],[-0.03790221440957123,-0.011322914110458632,-0.00048593483997020975,-0.012934021123705432,0.010853027307228043,0.00035029501893177475,0.004339512332906503,0.03246592820604039,-0.0467159946854276,0.20345043574372002]],"degrees_of_freedom":22.047338966876055},"two_step":null,"obstacle":null,"warnings":[],"nudge":0.39414790780743747,"quality":{"held_out":7,"rmse":2.6111870466129954,"mean_rmse":20.98047413154861}}');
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
INSERT INTO "observations" VALUES(1,0,16.8,66.7,0,20,'{"rival":21.92}','{}');
INSERT INTO "observations" VALUES(1,1,22.58,37.4,0,20,'{"rival":19.42}','{}');
INSERT INTO "observations" VALUES(1,2,22.83,38.7,0,20,'{"rival":18.27}','{}');
INSERT INTO "observations" VALUES(1,3,22.01,38.1,0,20,'{"rival":16.65}','{}');
INSERT INTO "observations" VALUES(1,4,19.07,50.9,0,20,'{"rival":20.97}','{}');
INSERT INTO "observations" VALUES(1,5,17.7,58.7,0,20,'{"rival":18.9}','{}');
INSERT INTO "observations" VALUES(1,6,15.71,63.0,0,20,'{"rival":17.59}','{}');
INSERT INTO "observations" VALUES(1,7,25.79,20.7,0,20,'{"rival":16.79}','{}');
INSERT INTO "observations" VALUES(1,8,25.26,34.4,0,20,'{"rival":23.42}','{}');
INSERT INTO "observations" VALUES(1,9,25.05,24.0,0,20,'{"rival":16.82}','{}');
INSERT INTO "observations" VALUES(1,10,18.24,47.7,0,20,'{"rival":15.93}','{}');
INSERT INTO "observations" VALUES(1,11,18.18,58.1,0,20,'{"rival":20.13}','{}');
INSERT INTO "observations" VALUES(1,12,20.28,53.5,0,20,'{"rival":24.49}','{}');
INSERT INTO "observations" VALUES(1,13,19.05,50.3,0,20,'{"rival":18.13}','{}');
INSERT INTO "observations" VALUES(1,14,12.14,86.6,0,20,'{"rival":22.15}','{}');
INSERT INTO "observations" VALUES(1,15,22.93,31.6,0,20,'{"rival":16.46}','{}');
INSERT INTO "observations" VALUES(1,16,20.68,43.0,0,20,'{"rival":16.7}','{}');
INSERT INTO "observations" VALUES(1,17,20.66,46.7,0,20,'{"rival":19.66}','{}');
INSERT INTO "observations" VALUES(1,18,13.44,76.6,0,20,'{"rival":20.41}','{}');
INSERT INTO "observations" VALUES(1,19,22.0,45.3,0,20,'{"rival":21.19}','{}');
INSERT INTO "observations" VALUES(2,739252,16.8,66.7,0,1,'{"rival":21.92}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739253,22.58,37.4,0,3,'{"rival":19.42}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739254,22.83,38.7,0,5,'{"rival":18.27}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739255,22.01,38.1,0,7,'{"rival":16.65}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739256,19.07,50.9,0,9,'{"rival":20.97}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739257,17.7,58.7,0,11,'{"rival":18.9}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739258,15.71,63.0,0,13,'{"rival":17.59}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739259,25.79,20.7,0,15,'{"rival":16.79}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739260,25.26,34.4,1,16,'{"rival":23.42}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739261,25.05,24.0,0,17,'{"rival":16.82}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739262,18.24,47.7,0,18,'{"rival":15.93}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739263,18.18,58.1,0,19,'{"rival":20.13}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739264,20.28,53.5,0,20,'{"rival":24.49}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739265,19.05,50.3,0,21,'{"rival":18.13}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739266,12.14,86.6,0,22,'{"rival":22.15}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739267,22.93,31.6,0,23,'{"rival":16.46}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739268,20.68,43.0,0,24,'{"rival":16.7}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739269,20.66,46.7,0,25,'{"rival":19.66}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739270,13.44,76.6,0,26,'{"rival":20.41}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739271,22.0,45.3,0,27,'{"rival":21.19}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739272,20.34,55.7,0,28,'{"rival":24.61}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739273,12.75,69.4,0,29,'{"rival":15.32}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739274,14.11,77.6,0,30,'{"rival":23.61}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739275,20.66,56.1,0,31,'{"rival":23.74}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739276,16.98,55.6,0,32,'{"rival":15.33}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739277,20.69,37.8,0,33,'{"rival":15.49}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739278,12.03,89.2,0,34,'{"rival":24.73}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739279,20.26,49.5,0,35,'{"rival":20.91}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739280,14.41,70.3,0,36,'{"rival":16.98}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739281,23.44,32.5,0,38,'{"rival":19.91}','{"weekend":0.0}');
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
	recent TEXT NOT NULL, 
	UNIQUE (name)
);
INSERT INTO "products" VALUES(1,'paper','paper',21,20,0,1,'{"size":19,"through":18,"stale":false,"failed":false,"phase":"best_response"}','{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"spe-br","horizon":100,"s":0.0,"demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":0.01,"price_ending":null,"max_change":null,"context":[],"half_life":null}','{"rival":[19,21.19]}','[[4,19.07,50.9,{"rival":20.97},{},false],[5,17.7,58.7,{"rival":18.9},{},false],[6,15.71,63.0,{"rival":17.59},{},false],[7,25.79,20.7,{"rival":16.79},{},false],[8,25.26,34.4,{"rival":23.42},{},false],[9,25.05,24.0,{"rival":16.82},{},false],[10,18.24,47.7,{"rival":15.93},{},false],[11,18.18,58.1,{"rival":20.13},{},false],[12,20.28,53.5,{"rival":24.49},{},false],[13,19.05,50.3,{"rival":18.13},{},false],[14,12.14,86.6,{"rival":22.15},{},false],[15,22.93,31.6,{"rival":16.46},{},false],[16,20.68,43.0,{"rival":16.7},{},false],[17,20.66,46.7,{"rival":19.66},{},false],[18,13.44,76.6,{"rival":20.41},{},false],[19,22.0,45.3,{"rival":21.19},{},false]]');
INSERT INTO "products" VALUES(2,'Café / crème 250 g','cafe / creme 250 g',40,30,1,2,'{"size":28,"through":739279,"stale":false,"failed":false,"phase":"best_response"}','{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":0.05,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null}','{"rival":[739281,19.91]}','[[739266,12.14,86.6,{"rival":22.15},{"weekend":0.0},false],[739267,22.93,31.6,{"rival":16.46},{"weekend":0.0},false],[739268,20.68,43.0,{"rival":16.7},{"weekend":0.0},false],[739269,20.66,46.7,{"rival":19.66},{"weekend":1.0},false],[739270,13.44,76.6,{"rival":20.41},{"weekend":1.0},false],[739271,22.0,45.3,{"rival":21.19},{"weekend":0.0},false],[739272,20.34,55.7,{"rival":24.61},{"weekend":0.0},false],[739273,12.75,69.4,{"rival":15.32},{"weekend":0.0},false],[739274,14.11,77.6,{"rival":23.61},{"weekend":0.0},false],[739275,20.66,56.1,{"rival":23.74},{"weekend":0.0},false],[739276,16.98,55.6,{"rival":15.33},{"weekend":1.0},false],[739277,20.69,37.8,{"rival":15.49},{"weekend":1.0},false],[739278,12.03,89.2,{"rival":24.73},{"weekend":0.0},false],[739279,20.26,49.5,{"rival":20.91},{"weekend":0.0},false],[739280,14.41,70.3,{"rival":16.98},{"weekend":0.0},false],[739281,23.44,32.5,{"rival":19.91},{"weekend":0.0},false]]');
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
	quote TEXT NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (product_id, round, fingerprint), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "quotes" VALUES(1,1,20,1871301287521110951,0,'2026-12-20T02:28:26.577848+00:00',1,1,'{"competitor_prices":{},"context":{},"observations":20}','{"product":"paper","round":20,"price":20.25,"phase":"best_response","best_response":20.24823152012356,"expected_demand":49.313117193707484,"expected_profit":604.0856856229167,"competitor_prices":{"rival":21.19},"reasons":[{"code":"best_response","message":"The demand model expects the most profit at 20.25."},{"code":"tick","message":"The price is a multiple of the tick, 0.01."},{"code":"competitor_price_assumed","message":"No price was given, so the last known one is used: rival at 21.19."}],"model_version":"d4c5315ce1941c44"}');
INSERT INTO "quotes" VALUES(2,2,739281,8339284441636239053,1,'2026-12-20T02:28:27.115397+00:00',1,1,'{"competitor_prices":{},"context":{},"observations":29}','{"product":"Café / crème 250 g","round":"2025-01-30","price":20.00731658074577,"phase":"best_response","best_response":20.401464488553206,"expected_demand":49.22676773252962,"expected_profit":591.0813844113237,"competitor_prices":{"rival":19.513749999999998},"reasons":[{"code":"best_response","message":"The demand model expects the most profit at 20.40."},{"code":"nudge","message":"The price is nudged down by 0.394 as a test, to keep learning."},{"code":"competitor_price_assumed","message":"No price was given, so the last known one is used: rival at 16.98."},{"code":"context_assumed","message":"No value was given for weekend, so it is taken as 0."},{"code":"competitor_price_smoothed","message":"Prices that hop about are taken at their recent average: rival at 19.51."}],"model_version":"5a99844fae28a995"}');
INSERT INTO "quotes" VALUES(3,2,739282,-6261948428054080399,1,'2026-12-20T02:28:27.216305+00:00',1,2,'{"competitor_prices":{},"context":{},"observations":30}','{"product":"Café / crème 250 g","round":"2025-01-31","price":20.95,"phase":"best_response","best_response":20.538090924802205,"expected_demand":46.553229309754634,"expected_profit":602.8643195613225,"competitor_prices":{"rival":20.0875},"reasons":[{"code":"best_response","message":"The demand model expects the most profit at 20.54."},{"code":"nudge","message":"The price is nudged up by 0.4 as a test, to keep learning."},{"code":"tick","message":"The price is a multiple of the tick, 0.05."},{"code":"competitor_price_assumed","message":"No price was given, so the last known one is used: rival at 19.91."},{"code":"context_assumed","message":"No value was given for weekend, so it is taken as 0."},{"code":"competitor_price_smoothed","message":"Prices that hop about are taken at their recent average: rival at 20.09."}],"model_version":"5a99844fae28a995"}');
CREATE TABLE settings_versions (
	product_id INTEGER NOT NULL, 
	version BIGINT NOT NULL, 
	settings TEXT NOT NULL, 
	PRIMARY KEY (product_id, version), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "settings_versions" VALUES(1,1,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"spe-br","horizon":100,"s":0.0,"demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.01,"price_ending":null,"max_change":null,"context":[],"half_life":null}');
INSERT INTO "settings_versions" VALUES(2,1,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null}');
INSERT INTO "settings_versions" VALUES(2,2,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.05,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null}');
CREATE INDEX quotes_in_order ON quotes (product_id, id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('products',3);
COMMIT;
